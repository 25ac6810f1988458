import { expect, test } from 'vitest';
import { decodeText } from './text.js';

const saved = 'é;€\r\nb\rc\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(saved)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${saved}`)],
  ['UTF-16LE with a byte-order mark', utf16(`\ufeff${saved}`)],
  ['UTF-16BE with a byte-order mark', utf16(`\ufeff${saved}`).swap16()],
  ['UTF-16LE without one', utf16(saved)],
  ['UTF-16BE without one', utf16(saved).swap16()],
  ['Windows-1252', Buffer.from('\xe9;\x80\r\nb\rc\n', 'latin1')],
])('%s gives the same text', (_, bytes) => expect(decodeText(bytes)).toBe('é;€\nb\nc\n'));
