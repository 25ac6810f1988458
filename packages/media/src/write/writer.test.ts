import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { frameBytes, readSamples, videoFormat, type VideoFormatInit } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import { afterEach, expect, test } from 'vitest';
import { openVideo } from '../read/open.js';
import { children, collect, workshop } from '../testing/files.js';
import type { WriteOptions } from './destination.js';
import { createVideo, writeVideo } from './writer.js';

const { at, folder, ffmpeg, ffprobe } = workshop();

const usual = {
  width: 64,
  height: 48,
  pixelFormat: 'yuv420p',
  colour: 'bt709',
  range: 'limited',
  siting: 'left',
  scan: 'progressive',
};
const formatOf = (init: Partial<VideoFormatInit> = {}) => videoFormat({ ...usual, ...init });

/** Writes three frames, and gives them with all that was said. */
async function write(name: string, init: Partial<VideoFormatInit> = {}, options: Partial<WriteOptions> = {}) {
  const format = formatOf(init);
  const frames = [1, 2, 3].map((seed) => fixtureFrame('noise', format, { seed }));
  const [notes, warnings]: string[][] = [[], []];
  await writeVideo(at(name), frames, {
    format,
    onNote: (text) => notes.push(text),
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  return { frames, bytes: Buffer.concat(frames.map(frameBytes)), notes, warnings };
}

afterEach(() => {
  expect(children()).toEqual([]);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('FFmpeg and GStreamer read our longest usual Y4M header', async () => {
  const format = formatOf({ width: 1920, height: 1080, sampleAspect: { num: 1, den: 1 } });
  const frame = fixtureFrame('noise', format);
  await writeVideo(at('hd.y4m'), [frame], { format, rate: { num: 30000, den: 1001 } });
  expect(ffmpeg('-i hd.y4m -f rawvideo -').equals(frameBytes(frame))).toBe(true);
  execFileSync('gst-launch-1.0', '-q filesrc location=hd.y4m ! y4mdec ! filesink location=hd.yuv'.split(' '), {
    cwd: folder,
  });
  expect(readFileSync(at('hd.yuv')).equals(frameBytes(frame))).toBe(true);
});

test.each<[string, Partial<VideoFormatInit>, string[], object]>([
  [
    'full.mp4',
    { colour: 'jpeg', range: 'full', siting: 'center' },
    ['-qp', '0'],
    {
      color_space: 'bt470bg',
      color_range: 'pc',
      color_primaries: 'bt709',
      color_transfer: 'iec61966-2-1',
      chroma_location: 'center',
    },
  ],
  [
    'sd.mkv',
    { colour: 'bt601-625', pixelFormat: 'yuv422p10le', scan: 'bff', sampleAspect: { num: 16, den: 15 } },
    [],
    {
      color_space: 'bt470bg',
      color_range: 'tv',
      color_primaries: 'bt470bg',
      color_transfer: 'smpte170m',
      sample_aspect_ratio: '16:15',
      field_order: expect.stringMatching(/^b/),
    },
  ],
  ['bff.mp4', { scan: 'bff' }, ['-qp', '0'], { field_order: 'bb' }],
  ['old.mkv', { transfer: 'gamma28', width: 33, height: 17 }, [], { color_transfer: 'bt470bg' }],
])('%s has our samples and tags', async (name, init, ffmpegArgs, tags) => {
  const { bytes, warnings } = await write(name, init, { ffmpegArgs });
  expect(ffmpeg(`-i ${name} -f rawvideo -`).equals(bytes)).toBe(true);
  expect(ffprobe(`-show_streams ${name}`).streams[0]).toMatchObject(tags);
  expect(warnings).toEqual([]);
});

test.each([
  ['a.mov', 'yuv422p10le', 'prores', 'yuv422p10le'],
  ['a.webm', 'yuv420p', 'vp9', 'yuv420p'],
  ['a.mpg', 'yuv420p10le', 'mpeg2video', 'yuv420p'],
  ['a.MP4', 'rgb24', 'h264', 'yuv420p'],
  ['a.jpg', 'yuv420p', 'mjpeg', 'yuvj420p'],
  ['a.tif', 'yuv420p10le', 'tiff', 'rgb48le'],
])('%s from %s is %s in %s, and says so', async (name, pixelFormat, codec_name, pix_fmt) => {
  const { notes } = await write(name, { pixelFormat });
  expect(ffprobe(`-show_streams ${name}`).streams[0]).toMatchObject({ codec_name, pix_fmt });
  expect(notes).toContainEqual(expect.stringContaining('encoding with'));
});

test('a layout that the file lacks is repacked with the same samples', async () => {
  const { frames } = await write('rgb.mkv', { pixelFormat: 'rgb24', range: 'full' }, { pixFmt: 'rgb24' });
  expect((await collect((await openVideo(at('rgb.mkv'))).frames())).map(readSamples)).toEqual(frames.map(readSamples));
});

test('a container that cannot hold the tags gets a warning', async () => {
  expect((await write('a.avi')).warnings).toEqual([expect.stringMatching(/cannot hold these tags.*matrix bt709/)]);
  expect((await write('a%d.bmp')).warnings).toEqual([]);
});

test('one picture takes the first frame, and numbered pictures take them all', async () => {
  expect((await write('one.png')).warnings).toEqual([expect.stringContaining('only the first frame')]);
  await write('n%02d.png');
  expect(readdirSync(folder).filter((name) => /^n\d/.test(name))).toEqual(['n01.png', 'n02.png', 'n03.png']);
  await expect(write('n%02d.png')).rejects.toThrow('n01.png exists already');
});

test('generated sound is stored beside the pictures', async () => {
  const samples = Float32Array.from({ length: 5760 }, (_, index) => ((index % 64) - 32) / 64);
  await write(
    'tone.mkv',
    {},
    { sound: { sampleRate: 48000, channels: 1, samples: [samples.subarray(0, 100), samples.subarray(100)] } },
  );
  expect(ffmpeg('-i tone.mkv -f f32le -').equals(Buffer.from(samples.buffer))).toBe(true);
});

test.each<[string, Partial<VideoFormatInit>, Partial<WriteOptions>, string | RegExp]>([
  ['bad.y4m', {}, { pixFmt: 'rgb24' }, /cannot hold rgb24.*\nChoose --pix-fmt from yuv420p/],
  ['bad.mp4', {}, { pixFmt: 'yuv444p16le' }, 'libx264 has no such format'],
  ['bad.mp4', { width: 33 }, {}, /width not divisible by 2.*\n.*yuv444p/],
  ['bad.mp4', {}, { ffmpegArgs: ['-c:v', 'libx999'] }, 'has no libx999 encoder'],
  ['bad.mp4', {}, { ffmpegArgs: ['-presett', 'fast'] }, "Unrecognized option 'presett'"],
  ['bad.mp4', {}, { ffmpegArgs: ['-colorspace', 'bt470bg'] }, 'Use --to'],
  ['bad.y4m', {}, { ffmpegArgs: ['-crf', '1'] }, 'is written without FFmpeg'],
  ['bad.xyz', {}, {}, 'no usual encoder'],
])('%s with %j %j is refused, and leaves nothing', async (name, init, options, message) => {
  await expect(write(name, init, options)).rejects.toThrow(message);
  expect(existsSync(at(name))).toBe(false);
});

test('an encoder that dies is an error, and an abort leaves nothing', async () => {
  const format = formatOf();
  const frame = fixtureFrame('noise', format);
  const killed = await createVideo(at('killed.mkv'), { format });
  await killed.write(frame);
  process.kill(children()[0], 'SIGKILL');
  await expect(killed.close()).rejects.toThrow('it was ended by SIGKILL');

  const controller = new AbortController();
  const aborted = await createVideo(at('killed.mkv'), { format, signal: controller.signal });
  await aborted.write(frame);
  controller.abort();
  await expect(aborted.write(frame)).rejects.toMatchObject({ name: 'AbortError' });
  expect(existsSync(at('killed.mkv'))).toBe(false);
});

test('frames are taken only as the encoder takes them, and no longer than it wants them', async () => {
  const format = formatOf({ width: 640, height: 480 });
  const frame = fixtureFrame('bars', format);
  let given = 0;
  function* endless() {
    for (; ; given++) yield frame;
  }
  await writeVideo(at('short.mkv'), endless(), { format, ffmpegArgs: ['-frames:v', '2'] });
  expect(ffprobe('-show_packets short.mkv').packets).toHaveLength(2);
  expect(given).toBeLessThan(50);
});
