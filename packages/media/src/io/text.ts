import { utf16EncodingOf } from '@studioswing/core/internal';
import type { Abortable } from './abortable.js';
import { readBytes } from './input.js';

/** Text however it was saved: UTF-8, UTF-16 or else Windows-1252, with no byte-order mark, and `\n` between lines. */
export function decodeText(bytes: Uint8Array): string {
  const decode = (encoding: string, fatal = false): string =>
    // Asked to stream, Node 20 does not mistake Windows-1252 for Latin-1.
    new TextDecoder(encoding, { fatal }).decode(bytes, { stream: !fatal }).replace(/\r\n?/g, '\n');
  const utf16 = utf16EncodingOf(bytes);
  if (utf16) return decode(utf16);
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
