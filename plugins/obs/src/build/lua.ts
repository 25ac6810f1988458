export type LuaValue = string | number | readonly LuaValue[] | { readonly [key: string]: LuaValue | undefined };

function luaString(text: string): string {
  const escaped = text.replace(/["\\\p{Cc}]/gu, (character) => `\\${String(character.charCodeAt(0)).padStart(3, '0')}`);
  return `"${escaped}"`;
}

const keywords =
  /^(and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;

function luaKey(key: string): string {
  return /^[a-z_]\w*$/i.test(key) && !keywords.test(key) ? key : `[${luaString(key)}]`;
}

/** A Lua expression for plain data. A table goes on one line if it is short. */
export function toLua(value: LuaValue, indent = ''): string {
  if (typeof value === 'string') return luaString(value);
  if (typeof value === 'number') return String(value).replace('Infinity', '1/0');

  const inner = `${indent}  `;
  const entries = Object.entries<LuaValue | undefined>(value as Record<string, LuaValue>).flatMap(([key, entry]) => {
    if (entry === undefined) return [];
    return `${Array.isArray(value) ? '' : `${luaKey(key)} = `}${toLua(entry, inner)}`;
  });
  const line = `{ ${entries.join(', ')} }`;
  return line.length <= 120 ? line : `{\n${inner}${entries.join(`,\n${inner}`)},\n${indent}}`;
}
