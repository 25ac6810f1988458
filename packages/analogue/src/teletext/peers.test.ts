import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import {
  type CaptureOptions,
  createPageCollector,
  formatT42,
  formatTti,
  measureComposite,
  sliceTeletext,
} from '../index.js';
import { controlPage, languagePages, service, subpages } from '../testing/pages.js';
import { flat } from '../testing/pictures.js';
import { encode, hacktv, millivolt, scaled, withNoise } from '../testing/signals.js';
import { type Cell, pageCells } from './cells.js';
import { teletextFrameCount } from './inserter.js';

const folder = mkdtempSync(join(tmpdir(), 'teletext-'));
afterAll(() => rmSync(folder, { recursive: true }));

const black = flat([16, 128, 128]);
const few = [controlPage, ...subpages.slice(0, 2)];
const frames = teletextFrameCount(few);

async function receive(signal: ArrayBufferView, options?: CaptureOptions) {
  const collector = createPageCollector();
  for await (const packets of sliceTeletext([signal], options)) collector.push(packets);
  return collector;
}

describe('libzvbi', () => {
  const pages = [controlPage, ...languagePages];
  const program = join(folder, 'zvbi-read');
  execFileSync('cc', [join(import.meta.dirname, '../testing/zvbi-read.c'), '-o', program, '-lzvbi']);
  const signal = encode(black, teletextFrameCount(service), { teletext: service, sampleRate: 27e6 });
  const input = new Uint8ClampedArray(scaled(signal, 0.2 / millivolt, 60));
  const lines = execFileSync(
    program,
    pages.map(({ number }) => number.toString(16)),
    { input, encoding: 'utf8' },
  ).split('\n');
  const printed = (word: string) =>
    lines.filter((line) => line.startsWith(word)).map((line) => line.slice(word.length + 1));

  test('slices every packet of ours without an error', () => {
    const sent = Buffer.from(formatT42(service)).toString('hex');
    expect(printed('packet').join('').slice(0, sent.length)).toBe(sent);
  });

  test('finds the links', () => {
    expect(printed('link').slice(0, 4).map(Number)).toEqual(controlPage.links?.slice(0, 4));
  });

  test('shows each cell as we do', () => {
    // It keeps mosaics in a private area of Unicode.
    const describeTheirs = (text: string) => {
      const [unicode, foreground, background, size, concealed] = text.split(' ').map(Number);
      const blocks = (unicode & 0x1f) | ((unicode & 0x40) >> 1);
      const mosaic = unicode >= 0xee00 ? { blocks, separated: !(unicode & 0x20) } : undefined;
      const half = size === 0 ? undefined : size === 2 ? 'upper' : 'lower';
      return describeCell({
        character: concealed || mosaic ? ' ' : String.fromCharCode(unicode),
        mosaic,
        foreground,
        background,
        half,
      });
    };
    const describeCell = ({ character, mosaic, foreground, background, half }: Cell) => {
      const ink = mosaic?.blocks ? JSON.stringify(mosaic) : character;
      return ink === ' ' ? `blank on ${background}` : `${ink} ${foreground} on ${background} ${half}`;
    };
    const ours = pages.flatMap((page) => pageCells(page).slice(1, 24).flat()).map(describeCell);
    const theirs = printed('cell').map(describeTheirs);
    expect(theirs).toHaveLength(ours.length);
    expect(ours.flatMap((cell, at) => (cell === theirs[at] ? [] : [`${at}: ${cell}, not ${theirs[at]}`]))).toEqual([]);
  });
});

test("hacktv's teletext is read", async () => {
  const sampleRate = 16_000_000;
  const path = join(folder, 'page.tti');
  writeFileSync(path, formatTti([controlPage]));
  const collector = await receive(
    (await hacktv('pal', sampleRate, 0.3, ['--teletext', path, 'test:colourbars'])).subarray(1234),
    { sampleRate },
  );
  const found = collector.pages().find(({ number }) => number === 0x100);
  expect(found?.rows.slice(1)).toEqual(controlPage.rows.slice(1));
  expect(found?.links?.slice(0, 4)).toEqual(controlPage.links?.slice(0, 4));
  expect(collector.counts).toMatchObject({ lostPackets: 0, parityErrors: 0 });
});

describe('our own signal', () => {
  test.each(['pal', 'secam'])('%s carries pages and test lines side by side', async (standard) => {
    const signal = encode(black, frames, { standard, teletext: few, vits: true });
    expect((await receive(signal)).pages()).toEqual(few);
    expect((await measureComposite([signal], { frames: 1 })).notMeasured).toEqual([]);
  });

  test('is read without an error through 45 mV of noise, at half its level and 200 ppm fast', async () => {
    const signal = withNoise(encode(black, frames, { teletext: few, sampleRate: 13.5e6 * 1.0002 }), 45);
    const collector = await receive(scaled(signal, 0.5));
    expect(collector.counts).toMatchObject({ lostPackets: 0, parityErrors: 0 });
    expect(collector.pages()).toEqual(few);
  });

  test('through 80 mV, later rounds mend what earlier ones lost', async () => {
    const collector = await receive(withNoise(encode(black, 5, { teletext: [controlPage] }), 80));
    expect(collector.counts.parityErrors).toBeGreaterThan(0);
    expect(collector.pages()).toEqual([controlPage]);
  });

  test('noise, test lines and SECAM identification are not taken for packets, nor packets for test lines', async () => {
    const { counts } = await receive(withNoise(encode(black, 2, { standard: 'secam', vits: true }), 60));
    expect(counts.packets).toBe(0);
    const full = { ...controlPage, rows: controlPage.rows.map(() => '\x7f'.repeat(40)) };
    expect((await measureComposite([encode(black, 3, { teletext: [full] })])).notMeasured).toHaveLength(4);
  });
});
