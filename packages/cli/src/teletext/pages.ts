import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type CaptureOptions,
  createPageCollector,
  parseTti,
  sliceTeletext,
  type TeletextPage,
} from '@studioswing/analogue';
import { looksLikeT42, packetBytes } from '@studioswing/analogue/internal';
import { StudioswingError } from '@studioswing/core';
import { decodeText, type Input } from '@studioswing/media/internal';
import { describeCapture } from '../analogue/captures.js';
import type { Session } from '../frame/command.js';
import { piecesOf, withInput } from '../video/byte-input.js';
import { extensionOf } from '../video/operand-names.js';

/** Far more than the largest teletext service. */
const longestTti = 1 << 24;

/** By the name, or else by what the first bytes hold. */
export async function kindOf(input: Input): Promise<'tti' | 't42' | 'capture'> {
  const extension = extensionOf(input.name);
  if (extension.startsWith('tti')) return 'tti';
  const start = await input.peek(1 << 12);
  if (extension === 't42' || looksLikeT42(start)) return 't42';
  return /^(PN|OL),/im.test(decodeText(start)) ? 'tti' : 'capture';
}

const t42Advice = `A T42 file holds packets of ${packetBytes} bytes, from its first byte.`;

export function noTeletext({ name }: Input, kind: 't42' | 'capture'): StudioswingError {
  const remedy = kind === 't42' ? t42Advice : 'Teletext is looked for on lines 6 to 22 and 318 to 335.';
  return new StudioswingError('invalid-input', `${name} holds no teletext page.`, remedy);
}

/** The packets of a T42 file or a capture. */
export function packetsOf(input: Input, kind: 't42' | 'capture', options: CaptureOptions): AsyncIterable<Uint8Array> {
  return kind === 't42' ? piecesOf(input) : sliceTeletext(piecesOf(input), describeCapture(input, options));
}

async function readTti(input: Input): Promise<TeletextPage[]> {
  const bytes = await input.peek(Math.min(longestTti, (input.size ?? Infinity) + 1));
  if (bytes.length < longestTti) return parseTti(decodeText(bytes), input.name);
  const problem = `${input.name} is too large for a TTI file.`;
  throw new StudioswingError('invalid-input', problem, 'Split it into files of less than 16 MiB.');
}

export async function pagesOf(input: Input, options: CaptureOptions, { warn }: Session): Promise<TeletextPage[]> {
  const kind = await kindOf(input);
  if (kind === 'tti') return readTti(input);
  const collector = createPageCollector(input.name);
  const { counts } = collector;
  let length = 0;
  for await (const packets of packetsOf(input, kind, options)) {
    collector.push(packets);
    length += packets.length;
    // Two in three addresses are unreadable in random bytes, and the rest would make pages of nonsense.
    if (kind === 't42' && counts.lostPackets > 0.6 * counts.packets) {
      const problem = `${input.name} is not T42: ${counts.lostPackets} of its first ${counts.packets} packets have no address.`;
      throw new StudioswingError('invalid-input', problem, t42Advice);
    }
  }
  const pages = collector.pages();
  if (pages.length === 0) throw noTeletext(input, kind);
  if (length % packetBytes !== 0) warn(`${input.name} is cut off within its last packet.`);
  if (counts.lostPackets + counts.parityErrors > 0) {
    const { packets, lostPackets, parityErrors } = counts;
    warn(`${input.name}: ${lostPackets} of ${packets} packets and ${parityErrors} characters were damaged.`);
  }
  return pages;
}

/** The pages of a TTI file, a folder of them, a T42 file or a capture. */
export async function readPages(path: string, options: CaptureOptions, session: Session): Promise<TeletextPage[]> {
  const names = path === '-' ? undefined : await readdir(path).catch(() => undefined);
  if (!names) return withInput(path, session.signal, (input) => pagesOf(input, options, session));
  const files = names.filter((name) => !name.startsWith('.') && extensionOf(name).startsWith('tti')).sort();
  if (files.length === 0) {
    throw new StudioswingError('invalid-input', `${path} holds no .tti file.`, 'Name a file, or a folder of them.');
  }
  const pages: TeletextPage[][] = [];
  for (const name of files) pages.push(await withInput(join(path, name), session.signal, readTti));
  return pages.flat();
}
