import type { Size } from '@studioswing/core/internal';
import { element, labelled } from '../browser/dom.js';

/** A page, shrunk to fit, with the URL to give OBS. */
export class Preview {
  readonly #frame = element('iframe', { tabindex: '-1' });
  readonly #window = element('div', { class: 'preview' }, this.#frame);
  readonly #url = element('input', { readonly: '', type: 'url' });
  readonly #copy = element('button', { type: 'button', 'aria-live': 'polite' }, 'Copy');
  readonly root = element(
    'div',
    {},
    this.#window,
    element('div', { class: 'row address' }, labelled('URL', this.#url), this.#copy),
  );

  constructor(title: string) {
    this.#frame.title = title;
    this.#url.addEventListener('focus', () => this.#url.select());
    this.#copy.addEventListener('click', () => {
      this.#url.select();
      // OBS's docks do not grant the clipboard API, so the URL is also left selected.
      navigator.clipboard.writeText(this.#url.value).then(
        () => (this.#copy.textContent = 'Copied'),
        () => (this.#copy.textContent = 'Press Ctrl+C'),
      );
    });
    new ResizeObserver(() => this.#fit()).observe(this.#window);
  }

  /** Parameters that are empty or false are left out. `onlyHere` are for the preview, and not for the URL. */
  show(
    page: string,
    parameters: Readonly<Record<string, string | boolean>>,
    size: Size,
    onlyHere: readonly string[] = [],
  ): void {
    const url = new URL(page, location.href);
    for (const [name, value] of Object.entries(parameters)) {
      if (value) url.searchParams.set(name, value === true ? 'on' : value);
    }
    this.#url.value = url.href;
    this.#copy.textContent = 'Copy';
    for (const name of onlyHere) url.searchParams.set(name, 'on');
    // A new frame keeps each change out of the browser's history.
    this.#frame.remove();
    Object.assign(this.#frame, { src: url.href, ...size });
    this.#window.append(this.#frame);
    this.#fit();
  }

  #fit(): void {
    const { clientWidth, clientHeight } = this.#window;
    const scale = Math.min(clientWidth / Number(this.#frame.width), clientHeight / Number(this.#frame.height));
    this.#frame.style.transform = `translate(-50%, -50%) scale(${scale})`;
  }
}
