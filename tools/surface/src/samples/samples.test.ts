// Files that a released version wrote. Neither they nor what is expected of them may change: a new version of a format
// gets a new folder.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Frame, frameBytes } from '@studioswing/core';
import { type OpenOptions, openVideo } from '@studioswing/media';
import { install } from '@studioswing/obs';
import { expect, test } from 'vitest';
import { schemaErrors } from '../json/validate.js';
import { screenshot, startObs } from '../testing/obs.js';
import { scratchFolder } from '../testing/scratch.js';
import { outputOf, studioswing } from '../workspace.js';
import { barCodes, barsIn } from './testing/bars.js';
import { sampleBytes, sampleFolder } from './testing/samples.js';

const cwd = scratchFolder();
const opened = new Set<string>();

/** A test of one sample, which it is given as a path. */
function stored(name: string, check: (path: string) => Promise<unknown>) {
  opened.add(name);
  test.concurrent(name, async () => {
    const path = join(cwd, basename(name));
    writeFileSync(path, sampleBytes(name));
    await check(path);
  });
}

async function read(path: string, options?: OpenOptions) {
  const video = await openVideo(path, options);
  const frames: Frame[] = [];
  for await (const frame of video.frames()) frames.push(frame);
  return { ...video.format, rate: video.rate, frames };
}

async function decoded(command: string, path: string, ...options: string[]) {
  await studioswing([command, 'decode', path, `${path}.y4m`, ...options]);
  return read(`${path}.y4m`);
}

async function json(...args: string[]) {
  return JSON.parse(await studioswing([...args, '--json']));
}

function worstError(actual: number[], expected: number[]) {
  expect(actual).toHaveLength(expected.length);
  return Math.max(...actual.map((value, index) => Math.abs(value - expected[index])));
}

const sd525 = { matrix: 'bt601-525', primaries: 'bt601-525', transfer: 'bt601', range: 'limited' };
const sd625 = { ...sd525, matrix: 'bt601-625', primaries: 'bt601-625' };
const hd = { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' };
const raw = (fromPixFmt: string) => ({ size: { width: 16, height: 4 }, fromPixFmt });

const pictures: [name: string, format: object, codes: number[][], options?: OpenOptions][] = [
  [
    '1/bars-525.y4m',
    { ...sd525, pixelFormat: 'yuv422p', siting: 'left', scan: 'bff', rate: { num: 30_000, den: 1001 } },
    barCodes('bt601', 8),
  ],
  [
    '1/bars-709-full-10.y4m',
    { ...hd, range: 'full', pixelFormat: 'yuv420p10le', siting: 'topleft', scan: 'progressive' },
    barCodes('bt709', 10, 'full'),
  ],
  ['1/bars-srgb.png', { primaries: 'bt709', transfer: 'srgb', range: 'full' }, barCodes('rgb', 8)],
  ['1/bars-2020-16.png', { primaries: 'bt2020', transfer: 'bt2020-12', range: 'full' }, barCodes('rgb', 16)],
  ['1/bars-ffv1.mkv', { ...sd625, pixelFormat: 'yuv422p' }, barCodes('bt601', 8)],
  ['1/bars-uyvy422.yuv', {}, barCodes('bt601', 8), raw('uyvy422')],
  ['1/bars-v210.yuv', {}, barCodes('bt709', 10), raw('v210')],
];

for (const [name, format, codes, options] of pictures) {
  stored(name, async (path) => {
    const video = await read(path, options);
    expect(video).toMatchObject({ width: 16, height: 4, ...format });
    expect(video.frames.length).toBeGreaterThan(0);
    for (const frame of video.frames) expect(barsIn(frame)).toEqual(codes);
  });
}

for (const [name, format, codes] of [
  ['1/bars-625.656', { ...sd625, height: 576, scan: 'tff' }, barCodes('bt601', 8)],
  ...['sdi', 'p10', 'hex', 'bits'].map(
    (extension) => [`1/bars-625.${extension}`, { ...sd625, height: 576, scan: 'tff' }, barCodes('bt601', 10)] as const,
  ),
  ['1/bars-720p50.sdi', { ...hd, height: 720, rate: { num: 50, den: 1 } }, barCodes('bt709', 10)],
] as const) {
  stored(name, async (path) => {
    const video = await decoded('sdi', path);
    expect(video).toMatchObject(format);
    expect(video.frames.map(barsIn)).toEqual([codes]);
  });
}

for (const name of ['1/bars-ntsc.s16', '1/bars-ntsc-4fsc.wav']) {
  stored(name, async (path) => {
    const video = await decoded('composite', path, '--pix-fmt', 'yuv422p');
    expect(video).toMatchObject({ ...sd525, width: 720, height: 486 });
    expect(worstError(barsIn(video.frames[0]).flat(), barCodes('bt601', 8).flat())).toBeLessThanOrEqual(2);
  });
}

stored('1/bars-component.wav', async (path) => {
  const { standard, measurements } = await json('composite', 'measure', path, '--standard', 'component');
  expect(standard).toBe('component');
  expect(measurements.length).toBeGreaterThan(3);
  expect(measurements.filter(({ pass }: { pass?: boolean }) => pass === false)).toEqual([]);
});

for (const name of ['1/page.tti', '1/page.t42', '1/page.s16']) {
  stored(name, async (path) => {
    const page = name.endsWith('.s16') ? `${path}.tti` : path;
    if (page !== path) await studioswing(['teletext', 'decode', path, page]);
    expect(await studioswing(['teletext', 'render', page, '--page', '123'])).toMatch(
      /^ Stored in version 1 *\n(.*\n){21}The last row/m,
    );
  });
}

// Studioswing only writes these, so the reader is a host.
stored('1/undo-601-as-709.cube', async (path) => {
  const greenAs709 = 'color=0x2ba926:s=2x2:d=0.04,format=rgb24';
  const args = ['-v', 'error', '-f', 'lavfi', '-i', greenAs709, '-vf', `lut3d=${basename(path)}`, 'green.png'];
  await outputOf('ffmpeg', args, cwd);
  const [frame] = (await read(join(cwd, 'green.png'))).frames;
  expect(worstError([...frameBytes(frame).subarray(0, 3)], [53, 191, 42])).toBeLessThanOrEqual(1);
});

stored('1/card-601-tagged-709.mp4', async (path) => {
  const { findings } = await json('diagnose', path);
  expect(findings.filter(({ severity }: { severity: string }) => severity !== 'info')).toMatchObject([
    { code: 'matrix-mismatch', evidence: { encodedAs: expect.stringMatching(/^bt601/), decodedAs: 'bt709' } },
  ]);
});

stored('1/check.jsonl', async (path) => {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const reports = lines.map((line) => JSON.parse(line));
  expect(reports.map((report) => schemaErrors('findings', report))).toEqual(reports.map(() => undefined));
  // One line is of a file that could not be read, which the exit status says.
  const merged = await json('report', path).catch(({ stdout }) => JSON.parse(stdout));
  expect(merged.reports).toHaveLength(3);
  expect(merged.reports).toEqual(expect.arrayContaining(reports));
});

// A scene collection that uses the script, and the doctor's list of its changes to that collection and to the profile.
opened.add('1/obs-doctor-changes.json');
stored('1/obs-scenes.json', async (path) => {
  const obs = await startObs({
    width: 96,
    height: 96,
    fps: 10,
    async prepare(configDir) {
      writeFileSync(join(configDir, 'basic/scenes/Test.json'), readFileSync(path));
      await install({ configDir });
    },
  });
  const corner = async (source: string) => [...frameBytes(await screenshot(obs, source)).subarray(0, 3)];
  const colourRange = { parameterCategory: 'Video', parameterName: 'ColorRange' };
  try {
    // 40% grey; grey 71 read as limited range; and the green of the LUT's test, taken the other way.
    expect(await corner('Signal')).toEqual([102, 102, 102]);
    expect(worstError(await corner('Crushed'), [71, 71, 71])).toBeLessThanOrEqual(1);
    expect(worstError(await corner('HD read as SD'), [43, 169, 38])).toBeLessThanOrEqual(1);

    await obs.socket.call('SetProfileParameter', { ...colourRange, parameterValue: 'Partial' });
    await obs.socket.call('SetPersistentData', JSON.parse(sampleBytes('1/obs-doctor-changes.json').toString()));
    const { configDir, port } = obs.address;
    const { undone } = await json('obs', 'doctor', '--undo', '--config-dir', configDir, '--port', String(port));
    expect(undone.map(({ skipped }: { skipped?: string }) => skipped)).toEqual([undefined, undefined, undefined]);
    expect((await obs.socket.call('GetProfileParameter', colourRange)).parameterValue).toBe('Full');
    expect((await obs.socket.call('GetInputSettings', { inputName: 'Clip' })).inputSettings.color_range).toBe(2);
    expect((await obs.socket.call('GetSourceFilterList', { sourceName: 'Clip' })).filters).toEqual([]);
  } finally {
    await obs.stop();
  }
});

test('every stored file is opened', () => {
  const files = readdirSync(sampleFolder, { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('/'));
  expect(files.map((name) => name.replace(/\.br$/, '')).sort()).toEqual([...opened].sort());
});
