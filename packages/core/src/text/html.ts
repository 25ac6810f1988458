/** Text that is HTML already. Only `html` makes it, so users' text cannot pass for it. */
class Markup {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  toString(): string {
    return this.#source;
  }
}

export type { Markup };

/** What may go in a gap of an `html` template. `false` and `undefined` leave it empty. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Safe between tags and inside a quoted attribute. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.toString();
  return typeof content === 'object' ? content.map(render).join('') : escapeHtml(String(content));
}

/** A template whose gaps are escaped, unless they hold other templates. */
export function html(parts: TemplateStringsArray, ...gaps: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + render(gaps[index])).join(''));
}
