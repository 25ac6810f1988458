import { readFileSync, writeFileSync } from 'node:fs';
import { frameBytes, readSamples } from '@studioswing/core';
import { expect, test } from 'vitest';
import { collect, workshop } from '../testing/files.js';
import { decodingOf } from './decoded-format.js';
import { openVideo } from './open.js';
import type { OpenOptions } from './video.js';

const { at, ffmpeg } = workshop();

const words = (...codes: number[]) => Buffer.from(Uint16Array.from(codes).buffer);

async function read(name: string, options?: OpenOptions) {
  const [frame] = await collect((await openVideo(at(name), options)).frames());
  return [frame.format.pixelFormat, ...readSamples(frame).map((codes) => [...codes])];
}

// Black, white and the ends of chroma, at each depth, by BT.601 §2.5.3 and H.273 §8.3.
test.each([
  ['444p9', 'limited', [32, 470, 32, 256, 480, 511], ['yuv444p10le', [64, 940], [64, 512], [960, 1022]]],
  ['444p9', 'full', [0, 511, 0, 256, 128, 511], ['yuv444p10le', [0, 1023], [0, 512], [256, 1022]]],
  ['420p14', 'limited', [1024, 15040, 8192, 15360], ['yuv420p16le', [4096, 60160], [32768], [61440]]],
  ['mono9', 'full', [1, 511], ['gray10le', [2, 1023]]],
])('Y4M of C%s in %s range is widened, with no FFmpeg', async (tag, fromRange, codes, expected) => {
  writeFileSync(at('odd.y4m'), Buffer.concat([Buffer.from(`YUV4MPEG2 W2 H1 C${tag}\nFRAME\n`), words(...codes)]));
  expect(await read('odd.y4m', { fromRange })).toEqual(expected);
});

test('every C tag that FFmpeg writes is read as its samples', async () => {
  const deep = ['yuv420p', 'yuv422p', 'yuv444p', 'gray'].flatMap((name) =>
    [10, 12, 16].map((bits) => `${name}${bits}le`),
  );
  const names = ['yuv420p', 'yuv411p', 'yuv422p', 'yuv444p', 'yuva444p', 'gray', ...deep];
  const outputs = names.map(
    (name) => `-pix_fmt ${name} -strict -1 ${name}.y4m -pix_fmt ${name} -f rawvideo ${name}.raw`,
  );
  ffmpeg(`-f lavfi -i testsrc=s=8x6:d=0.04 ${outputs.join(' ')}`);
  for (const name of names) {
    const [frame] = await collect((await openVideo(at(`${name}.y4m`))).frames());
    expect([frame.format.pixelFormat, Buffer.from(frameBytes(frame))]).toEqual([name, readFileSync(at(`${name}.raw`))]);
  }
});

test.each([
  ['yuv444p14be', words(1024, 15040, 8192, 1, 2, 3).swap16(), ['yuv444p16le', [4096, 60160], [32768, 4], [8, 12]]],
  ['yuva444p9le', words(32, 470, 1, 2, 3, 4, 0, 511), ['yuva444p10le', [64, 940], [2, 4], [6, 8], [0, 1023]]],
  ['gbrap12le', words(0, 4095, 1, 2, 3, 4, 4095, 0), ['gbrap16le', [48, 64], [0, 65535], [16, 32], [65535, 0]]],
  ['rgb565le', words(0xffff, 0x0841), ['rgb24', [255, 8], [255, 8], [255, 8]]],
])('%s from FFmpeg keeps every sample', async (stored, bytes, expected) => {
  writeFileSync(at('in.raw'), bytes);
  ffmpeg(`-f rawvideo -s 2x1 -pix_fmt ${stored} -i in.raw -c copy in.nut`);
  expect(await read('in.nut')).toEqual(expected);
});

test("all of FFmpeg's planar formats of whole numbers up to 16 bits can be read, but for deep 4:4:0", () => {
  const planar =
    String(ffmpeg('-pix_fmts')).match(/\b(?!yuv440p\d)(yuv[aj]?\d+p|gbra?p|gray)((9|1[0246])[lb]e)?(?= )/g) ?? [];
  expect(planar).toEqual(expect.arrayContaining(['yuva420p10le', 'yuv422p9be', 'gray14le']));
  for (const stored of planar) expect(() => decodingOf(stored, 'a.mkv')).not.toThrow();
});

test.each(['gbrpf32le', 'xyz12le', 'bayer_rggb8', 'yuv440p10le'])(
  '%s, which cannot be held without loss, is refused',
  (stored) => {
    expect(() => decodingOf(stored, 'a.mxf')).toThrow(`a.mxf holds ${stored} pictures`);
  },
);
