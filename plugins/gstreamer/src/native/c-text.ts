// Values of TypeScript as text of C.

/** An initialiser: a string is C already, an array is a list, and an object has designators. */
export type CValue = string | number | boolean | readonly CValue[] | { readonly [member: string]: CValue | undefined };

export function cValue(value: CValue): string {
  if (typeof value !== 'object') return String(value);
  const members = Array.isArray(value)
    ? (value as CValue[]).map(cValue)
    : Object.entries(value as Record<string, CValue | undefined>).flatMap(([name, member]) =>
        member === undefined ? [] : [`.${name} = ${cValue(member)}`],
      );
  return `{${members.join(', ')}}`;
}

export function cString(text: string): string {
  return JSON.stringify(text);
}

/** `cName('SWING_COLOUR', 'bt601-625')` is `SWING_COLOUR_BT601_625`. */
export function cName(prefix: string, name: string): string {
  return `${prefix}_${name
    .replace(/[a-z](?=[A-Z])/g, '$&_')
    .replace(/\W/g, '_')
    .toUpperCase()}`;
}

export function cDefines(prefix: string, values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `#define ${cName(prefix, name)} ${value}`)
    .join('\n');
}

/** A constant for each name: its place in the list. */
export function cIndices(prefix: string, names: readonly string[]): string {
  return cDefines(prefix, Object.fromEntries(names.map((name, index) => [name, index])));
}

export function cTable(declaration: string, rows: readonly CValue[]): string {
  return `const ${declaration}[] = {\n${rows.map((row) => `  ${cValue(row)},\n`).join('')}};`;
}

/** Some generated C: what goes in the plugin's header, and what goes in a file of its own. */
export interface CPart {
  readonly header: readonly string[];
  readonly source: readonly string[];
}
