import { StudioswingError } from '@studioswing/core';

export type Child = Node | string | false | undefined;

/** Children that are strings become text, never markup: that is what keeps users' words harmless. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** A list of choices, from their labels by value. */
export function select(choices: Iterable<readonly [value: string, label: string]>): HTMLSelectElement {
  return element('select', {}, ...Array.from(choices, ([value, label]) => element('option', { value }, label)));
}

export function labelled(label: string, control: HTMLElement): HTMLLabelElement {
  return element('label', {}, element('span', {}, label), control);
}

/** Text in which commands stand between backticks. */
export function withCode(text: string): (Node | string)[] {
  return text.split('`').map((part, index) => (index % 2 === 0 ? part : element('code', {}, part)));
}

export function problemBox(error: unknown): HTMLElement {
  const [problem, ...remedy] = (error instanceof Error ? error.message : String(error)).split('\n');
  return element(
    'div',
    { class: 'problem', role: 'alert' },
    element('strong', {}, problem),
    element('span', {}, ...withCode(remedy.join(' '))),
  );
}

/** Runs part of a page. A browser source has no console, so whatever goes wrong is shown in place of the picture. */
export function showingErrors(work: () => void): void {
  try {
    work();
  } catch (error) {
    document.body.replaceChildren(problemBox(error));
    if (!(error instanceof StudioswingError)) throw error;
  }
}
