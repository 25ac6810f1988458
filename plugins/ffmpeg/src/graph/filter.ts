import { StudioswingError } from '@studioswing/core';

/** A filter's options by name. A value is plain text: it is escaped when printed. `undefined` is left out. */
export type FilterOptions = Readonly<Record<string, string | number | boolean | undefined>>;

const names = { filter: /^\w+(@\w+)?$/, option: /^\w+$/ };

function checked(kind: keyof typeof names, name: string): string {
  if (names[kind].test(name)) return name;
  throw new StudioswingError(
    'invalid-option',
    `"${name}" cannot be the name of an FFmpeg ${kind}.`,
    'A name has only letters, digits and underscores. Give options as an object, apart from the name.',
  );
}

/** FFmpeg drops white space from both ends of a token, unless it is escaped. */
function withBackslashes(text: string, special: RegExp): string {
  return text.replace(new RegExp(`${special.source}|^\\s|\\s$`, 'g'), '\\$&');
}

/** Text as one token of a graph. Quotes read better than backslashes, where they will do. */
function graphToken(text: string): string {
  if (!/[\\'[\],;\s]/.test(text)) return text;
  return text.includes("'") ? withBackslashes(text, /[\\'[\],;]/) : `'${text}'`;
}

/** A value is read twice: by the graph's parser, and then by the filter's, which splits at colons. */
export function escapeFilterValue(value: string): string {
  return graphToken(withBackslashes(value, /[\\':]/));
}

/** No escape stops `-map` from splitting at a comma in FFmpeg 5.1, so a comma is spelled another way. */
export function printLabel(label: string): string {
  return `[${withBackslashes(label.replace(/[%,]/g, encodeURIComponent), /[\\'[\]]/)}]`;
}

/** `name=option=value:option=value` */
export function printFilter(name: string, options: FilterOptions = {}): string {
  const given = Object.entries(options).flatMap(([option, value]) => {
    if (value === undefined) return [];
    const text = String(typeof value === 'boolean' ? Number(value) : value);
    return [`${checked('option', option)}=${escapeFilterValue(text)}`];
  });
  return checked('filter', name) + (given.length > 0 ? `=${given.join(':')}` : '');
}
