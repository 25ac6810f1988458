import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createFrame, type Frame, frameBytes } from '@studioswing/core';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { children, collect, passthrough, workshop } from '../testing/files.js';
import { writeVideo } from '../write/writer.js';
import { openVideo } from './open.js';
import type { OpenOptions } from './video.js';

const { at, ffmpeg } = workshop();

const bytesOf = (frames: Frame[]) => Buffer.concat(frames.map(frameBytes));
const readAll = async (name: string, options?: OpenOptions) => collect((await openVideo(at(name), options)).frames());
const raw = { size: { width: 64, height: 48 }, fromPixFmt: 'I420' };

/** Twenty seconds in which each frame's first sample is its number, modulo 256. */
const counter = '-f lavfi -i nullsrc=s=64x48:r=25:d=20,format=yuv420p,geq=lum=mod(N\\,256):cb=128:cr=128';
const picture = '-f lavfi -i testsrc2=s=64x48:d=0.4';
const tags = (name: string) => `-colorspace ${name} -color_primaries ${name} -color_trc ${name} -color_range tv`;

beforeAll(() =>
  ffmpeg(
    `${counter} count.y4m -f rawvideo count.YUV -c:v libx264 -qp 0 -preset ultrafast -g 25 -movflags faststart count.mp4 -c:v ffv1 count.mkv -c:v ffv1 count.avi`,
  ),
);
afterEach(() => expect(children()).toEqual([]));

describe.each([['count.y4m'], ['count.YUV', raw], ['count.mp4']] as [string, OpenOptions?][])('%s', (name, options) => {
  test('gives every frame, with its time', async () => {
    const frames = await readAll(name, options);
    expect(bytesOf(frames).equals(readFileSync(at('count.YUV')))).toBe(true);
    expect(frames.at(-1)).toMatchObject({ index: 499, time: 19.96 });
  });

  test('seeks, steps, samples, and reads into given memory', async () => {
    const video = await openVideo(at(name), options);
    expect(video).toMatchObject({ frameCount: 500, duration: 20, rate: { num: 25, den: 1 } });
    const chosen = await collect(video.frames({ start: 4.4, count: 3, every: 2 }));
    expect(chosen.map(({ index, planes }) => [index, planes[0].data[0]])).toEqual([110, 112, 114].map((n) => [n, n]));

    const sampled = await collect(video.sample(3));
    expect(sampled.map(({ index }) => index % 256)).toEqual(sampled.map(({ planes }) => planes[0].data[0]));
    expect(sampled.map(({ time }) => Math.floor(time / 6.6))).toEqual([0, 1, expect.toSatisfy((third) => third >= 2)]);

    const padded = createFrame(video.format, { align: 128 });
    await collect(video.frames({ count: 8, into: [padded] }));
    expect([...padded.planes[0].data.subarray(63, 65)]).toEqual([7, 0]);
  });
});

test('numbered pictures may start at any number, but may have no gap', async () => {
  ffmpeg(
    `${picture} -start_number 98 f%03d.png -start_number 7 f%d.jpg -pix_fmt rgb24 -f rawvideo all.rgb -f apng moving.png`,
  );
  expect(bytesOf(await readAll('f%03d.png')).equals(readFileSync(at('all.rgb')))).toBe(true);
  expect(await readAll('moving.png')).toHaveLength(10);
  const jpegs = await readAll('f%d.jpg', { rate: { num: 5, den: 1 } });
  expect(jpegs.at(-1)).toMatchObject({
    time: 1.8,
    format: { pixelFormat: 'yuv420p', range: 'full', siting: 'center' },
  });
  expect(bytesOf(jpegs).equals(ffmpeg('-start_number 7 -i f%d.jpg -f rawvideo -'))).toBe(true);
  rmSync(at('f101.png'));
  await expect(readAll('f%03d.png')).rejects.toThrow('f101.png is missing from the sequence');
});

test('a per cent sign is only part of a name, outside the number', async () => {
  mkdirSync(at('5%d'));
  const frames = await collect((await openVideo(at('count.y4m'))).frames({ count: 2 }));
  await writeVideo(at('5%d/9%_%02d.bmp'), frames, { format: frames[0].format });
  expect(readdirSync(at('5%d'))).toEqual(['9%_01.bmp', '9%_02.bmp']);
  expect(await readAll('5%d/9%_%02d.bmp')).toHaveLength(2);
  await writeVideo(at('my%20dog.jpg'), frames, { format: frames[0].format });
  copyFileSync(at('count.mp4'), at('my%20dog.mp4'));
  expect(await readAll('my%20dog.jpg')).toHaveLength(1);
  expect((await openVideo(at('my%20dog.mp4'))).frameCount).toBe(500);
});

test("WebM's alpha, which lies beside the stream, is read", async () => {
  ffmpeg('-f lavfi -i color=white@0.25:s=16x16:d=0.04,format=yuva420p -c:v libvpx-vp9 -lossless 1 stinger.webm');
  const [{ format, planes }] = await readAll('stinger.webm');
  expect([format.pixelFormat, planes[3].data[0]]).toEqual(['yuva420p', 63]);
});

test('where no socket can be made in the temporary folder, an ordinary pipe serves', async () => {
  vi.stubEnv('TMPDIR', at('absent'));
  const frames = await readAll('count.mp4').finally(() => vi.unstubAllEnvs());
  expect(bytesOf(frames).equals(readFileSync(at('count.YUV')))).toBe(true);
});

test('a file is known by its content, whatever its name', async () => {
  for (const [from, to] of [
    ['count.y4m', 'wrong.mp4'],
    ['count.mp4', `-a: 'é' "%s".MOV`],
  ]) {
    copyFileSync(at(from), at(to));
    expect((await openVideo(at(to))).frameCount).toBe(500);
  }
});

test("the container's tags and the stream's are told apart, and a player follows the stream's", async () => {
  ffmpeg(`${picture} -c:v libx264 ${tags('smpte170m')} sd.mkv`);
  ffmpeg(`-i sd.mkv -c copy -bsf:v h264_metadata=matrix_coefficients=1 conflict.mkv`);
  const video = await openVideo(at('conflict.mkv'), { fromRange: 'full' });
  expect(await video.storedTags()).toMatchObject({ container: { matrix: 'bt601-525' }, stream: { matrix: 'bt709' } });
  expect([video.tagged.matrix, video.tagged.range, video.format.range]).toEqual(['bt709', 'limited', 'full']);
});

test('a field order that only the container states is kept', async () => {
  ffmpeg(`${picture} -vf setfield=bff -c:v huffyuv tape.mkv`);
  expect((await openVideo(at('tape.mkv'))).format.scan).toBe('bff');
});

test('sound is aligned with the first frame', async () => {
  ffmpeg(
    `-itsoffset 1 ${picture} -itsoffset 1.25 -f lavfi -i aevalsrc=0.5:s=8000:d=1 -c:v ffv1 ${passthrough} -c:a pcm_s16le late.mkv`,
  );
  const sound = (await openVideo(at('late.mkv'))).sound({ sampleRate: 8000, duration: 0.5 });
  const samples = (await collect(sound?.samples ?? [])).flatMap((run) => [...run]);
  expect([samples.length, samples.findIndex((sample) => sample > 0.25)]).toEqual([4000, 2000]);
});

test('cover art is not the video, and --stream chooses among several', async () => {
  const sources = '-f lavfi -i color=s=16x16:d=0.04 -f lavfi -i color=s=32x32:d=0.2 -f lavfi -i sine=d=0.2';
  const cover = '-map 0 -c:v:0 png -disposition:v:0 attached_pic';
  ffmpeg(`${sources} ${picture} ${cover} -map 1 -map 3 many.mp4 ${cover} -map 2 song.m4a`);
  expect((await openVideo(at('many.mp4'))).format.width).toBe(32);
  expect((await readAll('many.mp4', { stream: 1 }))[0].format.width).toBe(64);
  await expect(readAll('many.mp4', { stream: 2 })).rejects.toThrow('It has 2');
  await expect(readAll('song.m4a')).rejects.toThrow('has no video, only sound and cover art');
});

describe('bad input is refused with its cause', () => {
  const half = (name: string) => () => readFileSync(at(name)).subarray(0, readFileSync(at(name)).length / 2);
  test.each<[string, () => Uint8Array | string, string | RegExp, OpenOptions?]>([
    ['empty.mp4', () => '', 'is empty'],
    ['notes.txt', () => 'Not a video.\n'.repeat(300), 'has no video'],
    ['text.mp4', () => 'Not a video.\n', /could not read .*text\.mp4/],
    ['bare.y4m', () => 'YUV4MPEG2 W2 H2\n', 'has no frames'],
    ['huge.y4m', () => 'YUV4MPEG2 W16384 H16384 C444p16\nFRAME\n', 'frame 1 has 0 of its 1610612736 bytes'],
    ['mixed.y4m', () => 'YUV4MPEG2 W1 H1 Im Cmono\nFRAME Itii\n.', '--from-scan'],
    ['sizeless.yuv', () => '....', 'Give both: --size'],
    [
      'odd.yuv',
      () => new Uint8Array(4609),
      'holds 4,609 bytes, which is not a whole number of 64x48 yuv420p frames (4,608 each)',
      raw,
    ],
    ...['y4m', 'mp4', 'mkv', 'avi'].map((kind): [string, () => Uint8Array, string] => [
      `half.${kind}`,
      half(`count.${kind}`),
      'is cut off',
    ]),
  ])('%s', async (name, content, message, options) => {
    writeFileSync(at(name), content());
    await expect(readAll(name, options)).rejects.toThrow(message);
  });

  test('a missing file, and a folder', async () => {
    await expect(readAll('absent.mp4')).rejects.toThrow('there is no such file');
    await expect(openVideo('file://a.mp4')).rejects.toThrow('only files and pipes are read');
    await expect(readAll('caf\uFFFD.mp4')).rejects.toThrow('its name is not UTF-8');
    await expect(readAll('.')).rejects.toThrow('it is a folder');
  });

  test('a change of size, pixel format or colour in mid-stream', async () => {
    const parts = {
      first: tags('bt709'),
      size: `${tags('bt709')} -s 32x32`,
      format: `${tags('bt709')} -pix_fmt yuv444p`,
      colour: tags('smpte170m'),
    };
    ffmpeg(
      `${picture} ${Object.entries(parts)
        .map(([name, args]) => `${args} ${name}.h264`)
        .join(' ')}`,
    );
    const joined = (name: string, options?: OpenOptions) => {
      writeFileSync(at('joined.h264'), Buffer.concat(['first', name].map((part) => readFileSync(at(`${part}.h264`)))));
      return readAll('joined.h264', options);
    };
    await expect(joined('size')).rejects.toThrow('changes from 64x48 yuv420p to 32x32 yuv420p at frame 11');
    await expect(joined('format')).rejects.toThrow('to 64x48 yuv444p at frame 11');
    await expect(joined('colour')).rejects.toThrow('changes from matrix bt709 to bt601-525 at frame 11');
    const second = (await joined('colour', { from: 'bt709' })).slice(10);
    expect(bytesOf(second).equals(ffmpeg('-i colour.h264 -f rawvideo -'))).toBe(true);
  });
});

describe('in mid-stream', () => {
  async function interrupted(interrupt: (controller: AbortController) => void): Promise<void> {
    const controller = new AbortController();
    const video = await openVideo(at('count.mp4'), { signal: controller.signal });
    for await (const { index } of video.frames()) if (index === 1) interrupt(controller);
  }

  test('a decoder that dies is an error', () =>
    expect(interrupted(() => process.kill(children()[0], 'SIGKILL'))).rejects.toThrow('it was ended by SIGKILL'));

  test('an abort ends the decoder', () =>
    expect(interrupted((controller) => controller.abort())).rejects.toMatchObject({ name: 'AbortError' }));
});
