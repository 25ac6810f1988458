import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSamples } from '@studioswing/core';
import { decodePng, openVideo } from '@studioswing/media';
import { runFfmpeg } from '@studioswing/media/internal';
import { expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const generate = (args: string) => studioswing(['generate', ...args.split(' ')], { cwd });

test("bars are FFmpeg's own pal75bars, byte for byte", async () => {
  const { bytes, status } = await generate('bars - --system 625 --container raw');
  const args = '-f lavfi -i pal75bars=size=720x576,format=yuv422p -frames:v 1 -f rawvideo -'.split(' ');
  expect(status).toBe(0);
  expect(bytes.equals(await runFfmpeg(args, { task: 'make bars' }))).toBe(true);
});

test('a BT.801 signal keeps its codes and its tags through a container', async () => {
  expect((await generate('bt801-15b bars.mkv --system 525 --frames 2 -- -c:v ffv1')).status).toBe(0);
  const video = await openVideo(join(cwd, 'bars.mkv'));
  expect(video.format).toMatchObject({ height: 486, pixelFormat: 'yuv422p', scan: 'bff', primaries: 'bt601-525' });
  const edges = [];
  for await (const frame of video.frames()) edges.push([...readSamples(frame)[0].subarray(14, 19)]);
  expect(edges).toEqual(new Array(2).fill([16, 39, 126, 212, 235]));
});

test("a pattern is drawn as R'G'B' for a PNG, and a BT.801 signal is converted with a note", async () => {
  const greenBar = (name: string, x: number) =>
    readSamples(decodePng(readFileSync(join(cwd, name)))).map((codes) => codes[x]);
  await generate('bars bars.png --size 16x2');
  expect(greenBar('bars.png', 6)).toEqual([0, 191, 0]);
  expect((await generate('bt801-15a full.png')).stderr).toContain('its samples are converted');
  expect((await generate('pluge pluge.png --size 16x9')).stderr).toContain('no room below black');
  expect(greenBar('full.png', 320)).toEqual([0, 255, 1]);
});

test('the tone is 1 kHz at -18 dBFS for as long as the picture, where the file has sound', async () => {
  await generate('bars tone.mkv --size 64x36 --duration 0.4 --tone -- -c:v ffv1 -c:a pcm_s16le');
  const pcm = Buffer.from(
    await runFfmpeg(['-i', join(cwd, 'tone.mkv'), '-f', 's16le', '-'], { task: 'read the tone' }),
  );
  expect(pcm.length).toBe(0.4 * 48_000 * 4);
  expect([0, 12, 24, 36, 19_164].map((sample) => pcm.readInt16LE(4 * sample))).toEqual([0, 4125, 0, -4125, 4125]);
  expect((await generate('bars tone.y4m --size 64x36 --tone')).stderr).toContain('cannot hold sound');
});

test('the card in an .mp4 is 4:2:0, moves, and has sound', async () => {
  expect((await generate('card card.mp4 --size 320x180 --frames 5')).status).toBe(0);
  const { format, frameCount, streams } = await openVideo(join(cwd, 'card.mp4'));
  expect([format.pixelFormat, frameCount, streams.map(({ kind }) => kind)]).toEqual(['yuv420p', 5, ['video', 'audio']]);
});

test('a card that is too small to diagnose comes with a note', async () => {
  expect((await generate('card small.png --size 320x178')).stderr).toContain('may not be readable below 320x180');
  expect((await generate('card enough.png --size 320x180')).stderr).not.toContain('readable');
});

test('--list says what each signal is for, and what a fault looks like', async () => {
  const { signals } = JSON.parse((await generate('--list --json')).stdout) as { signals: Record<string, string>[] };
  const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, '15a', '15b', 16].map((number) => `bt801-${number}`);
  const patterns = ['card', 'bars', 'rp219', 'pluge', 'multiburst', 'zone-plate', 'rp178'];
  expect(signals.map(({ name }) => name)).toEqual([...patterns, ...numbers]);
  expect(signals.filter(({ purpose, fault }) => !purpose || !fault)).toEqual([]);
});

test.each([
  ['bt801-4 no.y4m --system 720p50', 'It is defined in 625 (720x576) and 525'],
  ['check-field no.y4m --pix-fmt yuv420p', 'yuv422p10le'],
  ['brs no.y4m', 'Did you mean bars?'],
  ['bars', 'generate needs OUT'],
  ['bars no.y4m --list', '--list writes no file'],
  ['bars no.y4m --rate 5000000', 'not a rate that can be handled'],
  ['bars no.y4m --json', '--json is for --list'],
])('generate %s is refused', async (args, message) => {
  const { status, stderr } = await generate(args);
  expect([status, existsSync(join(cwd, 'no.y4m'))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});
