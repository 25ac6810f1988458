import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const run = (args: string) => studioswing(args.split(' '), { cwd });
const json = async (args: string) => JSON.parse((await run(`${args} --json`)).stdout);

describe('info', () => {
  test.each(['info --depth 12', 'info clip.y4m --sampling 4:1:1'])('%s has an option for a system', async (args) => {
    expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("for a system's bit rates") });
  });

  test.each(['info --from-range full', 'info 625 --from-range full'])('%s has an option for a file', async (args) => {
    expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--from-range is for a file') });
  });

  test('on a system', async () => {
    const { stdout } = await run('info PAL');
    for (const fact of [
      '864 samples by 625 lines',
      '132 periods before',
      '25.25%',
      '12:11',
      '270.00 Mbit/s',
      '60.2 dB',
    ]) {
      expect(stdout).toContain(fact);
    }
    expect((await run('info 720p50')).stdout).toMatch(/Clamp period \(d\) +110 T \(107 to 113\)/);
    expect((await json('info 625 --sampling 4:1:0 --depth 8')).bitRates).toMatchObject([{ total: 135e6 }]);
  });

  test('on a file says what is missing, and what players will guess', async () => {
    const header = 'YUV4MPEG2 W1280 H720 F50:1 Ip A1:1 Cmono XCOLORRANGE=FULL\nFRAME\n';
    writeFileSync(join(cwd, 'clip.y4m'), Buffer.concat([Buffer.from(header), Buffer.alloc(1280 * 720)]));
    expect((await run('info clip.y4m')).stdout).toMatch(/Matrix +missing: players will guess bt709.*\nRange +full\n/);
    const { system, guesses } = await json('info clip.y4m');
    expect([system, ...guesses.map(({ tag }: { tag: string }) => tag)]).toEqual([
      '720p50',
      'matrix',
      'primaries',
      'transfer',
    ]);
  });

  test('tells a wrong system from a missing file', async () => {
    expect((await run('info 1080p51')).stderr).toContain('is not a known system');
    expect(await run('info absent.y4m')).toMatchObject({ status: 2, stderr: expect.stringContaining('absent.y4m') });
  });
});

test('colour', async () => {
  const { stdout } = await run('colour 255 0 0');
  expect(stdout).toMatch(/^bt709 limited +63,102,240 +250,409,960 /m);
  expect(stdout).toMatch(/^bt601 +bt709 +255,24,0 +#ff1800$/m);
  expect((await json('colour 940,512,512 --from Rec.709 --depth 10')).rgb).toEqual([1, 1, 1]);
});

test('template exits with 1 for a filter that fails, and says where', async () => {
  expect(await run('template figure-5 --chroma-filter bt601')).toMatchObject({ status: 0 });
  const { status, stdout } = await run('template figure-5 --taps 1,2,1');
  expect([status, stdout]).toEqual([1, expect.stringContaining('-3.83 dB at 2.75 MHz')]);
  // With zeros between its taps, at twice the rate, it is the same filter.
  expect((await run('template figure-5 --taps 1,0,2,0,1 --sample-rate 27M')).stdout).toBe(stdout);
  expect((await run('template bt1847-luma')).stdout).toContain('unverified');
});
