import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type CaptureOptions,
  createPageCollector,
  parseTti,
  sliceTeletext,
  type TeletextPage,
} from '@studioswing/analogue';
import { looksLikeT42 } from '@studioswing/analogue/internal';
import { StudioswingError } from '@studioswing/core';
import { readText } from '@studioswing/media';
import { decodeText, type Input } from '@studioswing/media/internal';
import type { Session } from '../frame/command.js';
import { describeCapture, extensionOf, piecesOf, withInput } from './captures.js';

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

export function noTeletext({ name }: Input): StudioswingError {
  const remedy =
    'Teletext is read from TTI and T42 files, and from lines 6 to 22 and 318 to 335 of a 625-line capture.';
  return new StudioswingError('invalid-input', `${name} holds no teletext page.`, remedy);
}

/** The packets of a T42 file or a capture. */
export function packetsOf(input: Input, kind: 't42' | 'capture', options: CaptureOptions): AsyncIterable<Uint8Array> {
  return kind === 't42' ? piecesOf(input) : sliceTeletext(piecesOf(input), describeCapture(input, options));
}

export async function pagesOf(input: Input, options: CaptureOptions, { warn }: Session): Promise<TeletextPage[]> {
  const kind = await kindOf(input);
  if (kind === 'tti') {
    const bytes = await input.peek(longestTti);
    if (bytes.length < longestTti) return parseTti(decodeText(bytes), input.name);
    throw new StudioswingError(
      'invalid-input',
      `${input.name} is too large for a TTI file.`,
      'Split it into files of less than 16 MiB.',
    );
  }
  const collector = createPageCollector();
  for await (const packets of packetsOf(input, kind, options)) collector.push(packets);
  const pages = collector.pages();
  if (pages.length === 0) throw noTeletext(input);
  const { packets, lostPackets, parityErrors } = collector.counts;
  if (lostPackets + parityErrors > 0) {
    warn(`${input.name}: ${lostPackets} of ${packets} packets and ${parityErrors} characters were damaged.`);
  }
  return pages;
}

/** The pages of a TTI file, a folder of them, a T42 file or a capture. */
export async function readPages(path: string, options: CaptureOptions, session: Session): Promise<TeletextPage[]> {
  const names = await readdir(path).catch(() => undefined);
  if (!names) return withInput(path, session.signal, (input) => pagesOf(input, options, session));
  const files = names.filter((name) => !name.startsWith('.') && extensionOf(name).startsWith('tti')).sort();
  if (files.length === 0) {
    throw new StudioswingError('invalid-input', `${path} holds no .tti file.`, 'Name a file, or a folder of them.');
  }
  const pages: TeletextPage[][] = [];
  for (const name of files) pages.push(parseTti(await readText(join(path, name), session), join(path, name)));
  return pages.flat();
}
