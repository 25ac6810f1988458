import { type Abortable, readBytes } from './input.js';

/** By the byte-order mark, or else by where an ASCII first character has its zero byte. */
function utf16Order([first, second]: Uint8Array): 'le' | 'be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'be';
  return undefined;
}

/** Text however it was saved: UTF-8, UTF-16 or else Windows-1252, with no byte-order mark, and `\n` between lines. */
export function decodeText(bytes: Uint8Array): string {
  const decode = (encoding: string, fatal = false): string =>
    // Asked to stream, Node 20 does not mistake Windows-1252 for Latin-1.
    new TextDecoder(encoding, { fatal }).decode(bytes, { stream: !fatal }).replace(/\r\n?/g, '\n');
  const order = utf16Order(bytes);
  if (order) return decode(`utf-16${order}`);
  try {
    return decode('utf-8', true);
  } catch {
    return decode('windows-1252');
  }
}

/** Reads a text file, or standard input for `-`, however it was saved. */
export async function readText(path: string, options: Abortable = {}): Promise<string> {
  return decodeText(await readBytes(path, options));
}
