import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const shell = (line: string) => execFileSync('sh', ['-c', line], { cwd, stdio: 'pipe' });
const red601 = Buffer.from([...Array(16).fill(81), ...Array(4).fill(90), ...Array(4).fill(240)]);
const red709 = [...Array(16).fill(62), ...Array(4).fill(102), ...Array(4).fill(240)];

it.each([[[]], [['--script', "-it's: a script"]]])(
  'prints a command that runs, whatever the names: %j',
  async (script) => {
    const [input, output] = ["-in: it's [1], $a.yuv", `-out: "${script.length}";.yuv`];
    writeFileSync(join(cwd, input), red601);
    const described = ['--size', '4x4', '--from-pix-fmt', 'yuv420p', '--from', 'bt601', '--to', 'bt709'];
    const named = [`--for=${input}`, `--output=${output}`, ...(script.length > 0 ? [script.join('=')] : [])];
    const { stdout, stderr } = await studioswing(['filter', 'convert', ...described, ...named], { cwd });
    expect(stderr).toContain('guessed range limited');
    expect(stdout.includes('zscale')).toBe(script.length === 0);
    shell(stdout);
    expect([...readFileSync(join(cwd, output))]).toEqual(red709);
  },
);

it('makes the same bytes as generate, with their tags, from a script', async () => {
  const signal = ['bt801-15b', '--system', '525', '--pix-fmt', 'uyvy422', '--frames', '2'];
  const whole = ['--script', 'bars.txt', '--output', 'a.mkv', '--', '-c:v', 'rawvideo'];
  shell((await studioswing(['filter', 'generate', ...signal, ...whole], { cwd })).stdout);
  expect(String(shell('ffmpeg -i a.mkv -c copy -f rawvideo a.yuv 2>&1'))).toContain('uyvy422(tv, smpte170m, bottom');
  await studioswing(['generate', ...signal, 'b.yuv'], { cwd });
  expect(readFileSync(join(cwd, 'a.yuv')).equals(readFileSync(join(cwd, 'b.yuv')))).toBe(true);
});

it('asks the FFmpeg here what it has, unless told of another', async () => {
  const stripped = join(cwd, 'ffmpeg-without-zimg');
  writeFileSync(stripped, '#!/bin/sh\nffmpeg "$@" | grep -v " zscale "\n');
  chmodSync(stripped, 0o755);
  const graph = async (...more: string[]) =>
    (
      await studioswing(['filter', 'convert', '--from', '601', '--to', '709', ...more], {
        env: { STUDIOSWING_FFMPEG: stripped },
      })
    ).stdout;
  expect(await graph()).not.toContain('zscale');
  expect(await graph('--ffmpeg-version', '7.1')).toMatch(/zscale.*chroma_location=left/);
});

it('gives the graph, its bound and its notes as JSON', async () => {
  const { stdout } = await studioswing(['filter', 'convert', '--from', '709', '--to', '2020', '--json'], {
    env: { PATH: '' },
  });
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    graph: expect.stringContaining('color_primaries=bt2020'),
    bound: expect.any(Number),
    notes: expect.arrayContaining([expect.stringContaining('--unclipped')]),
  });
});

it.each([
  [['convert', '--to', 'bt709'], 'Name it with --from'],
  [['convert', '--for', 'absent.mp4'], 'absent.mp4'],
  [['legalize', '--', '-crf', '18'], 'Add --output OUT'],
  [['generate', 'barz'], 'Did you mean bars?'],
])('refuses %j', async (args, message) => {
  const { status, stdout, stderr } = await studioswing(['filter', ...args], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});

it('retags, and says what the codec cannot hold', async () => {
  shell('ffmpeg -f lavfi -i color=s=16x16:d=0.04 -c:v mpeg2video in.mkv');
  const { status, stderr } = await studioswing(['retag', 'in.mkv', 'out.mkv', '--to', 'pal', '--range', 'pc'], { cwd });
  expect([status, stderr]).toEqual([
    0,
    'note: the MPEG-2 stream cannot hold the range asked for; the .mkv container does\n',
  ]);
});
