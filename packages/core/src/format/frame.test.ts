import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { copyFrame, createFrame, frameBytes, wrapFrame } from './frame.js';
import { componentSize, frameByteLength } from './geometry.js';
import { type PixelFormat, pixelFormats } from './pixel-formats.js';
import { readSamples, writeSamples } from './samples.js';
import { videoFormat } from './video-format.js';

const names = Object.keys(pixelFormats) as PixelFormat[];

function counting(pixelFormat: string, width: number, height: number, align = 1) {
  const frame = createFrame(videoFormat({ width, height, pixelFormat }), { align });
  const { components, depth } = pixelFormats[frame.format.pixelFormat];
  const samples = components.map((_, component) => {
    const size = componentSize(frame.format, component);
    return new Uint16Array(size.width * size.height).map((_, at) => (at * 40503 + component * 9973) % 2 ** depth);
  });
  writeSamples(frame, samples);
  return { frame, samples };
}

describe.each(names)('%s', (name) => {
  it('gives back the samples that it was given, at any size and stride', () => {
    for (const [width, height, align] of [
      [1, 1, 1],
      [7, 5, 1],
      [50, 3, 64],
    ]) {
      const { frame, samples } = counting(name, width, height, align);
      expect(readSamples(frame)).toEqual(samples);
      expect(readSamples(wrapFrame(frame.format, frameBytes(frame)))).toEqual(samples);
    }
  });
});

describe("FFmpeg's own reading of the bytes", () => {
  const componentsOf = (name: PixelFormat) =>
    [...(pixelFormats[name].family === 'rgb' ? 'rgba' : 'yuva')].slice(0, pixelFormats[name].components.length);

  function ffmpeg(input: Uint8Array, reading: string, writing: string) {
    const args = `-v error ${reading} -s 12x4 -i - ${writing} -f rawvideo -`.split(' ');
    const { stdout, stderr } = spawnSync('ffmpeg', args, { input });
    expect(String(stderr)).toBe('');
    return stdout;
  }

  // These are only repacked, which FFmpeg does without touching a code.
  it.each([
    ['nv12', 'yuv420p'],
    ['nv21', 'yuv420p'],
    ['uyvy422', 'yuv422p'],
    ['yuyv422', 'yuv422p'],
    ['yvyu422', 'yuv422p'],
    ['p010le', 'yuv420p10le'],
    ['v210', 'yuv422p10le'],
    ['rgb24', 'gbrp'],
    ['bgr24', 'gbrp'],
    ['bgr0', 'gbrp'],
    ['0rgb', 'gbrp'],
    ['rgb48le', 'gbrp16le'],
    ['bgra64le', 'gbrap16le'],
    ['abgr', 'rgba'],
  ] as const)('has %s as we do', (packed, planar) => {
    const { frame, samples } = counting(packed, 12, 4);
    const bytes = ffmpeg(
      frameBytes(frame),
      packed === 'v210' ? '-f v210' : `-f rawvideo -pix_fmt ${packed}`,
      `-pix_fmt ${planar}`,
    );
    expect(readSamples(wrapFrame({ ...frame.format, pixelFormat: planar }, bytes))).toEqual(samples);
  });

  it.each(['gbrap', 'yuva420p', 'yuv410p'] as const)('has the planes of %s in our order and sizes', (name) => {
    const { frame, samples } = counting(name, 12, 4);
    componentsOf(name).forEach((letter, component) => {
      const plane = ffmpeg(frameBytes(frame), `-f rawvideo -pix_fmt ${name}`, `-vf extractplanes=${letter}`);
      expect([...plane]).toEqual([...samples[component]]);
    });
  });
});

it("sizes an odd I420 frame as FFmpeg does, and with GStreamer's strides", () => {
  const format = videoFormat({ width: 321, height: 241, pixelFormat: 'I420' });
  expect(componentSize(format, 1)).toEqual({ width: 161, height: 121 });
  expect(frameByteLength(format)).toBe(116_323);
  expect(createFrame(format, { align: 4 }).planes.map(({ stride }) => stride)).toEqual([324, 164, 164]);
});

it('copies rows and leaves padding alone', () => {
  const { frame, samples } = counting('gray', 3, 2);
  const padded = wrapFrame(frame.format, new Uint8Array(8).fill(9), { align: 4 });
  copyFrame(frame, padded);
  expect([...padded.planes[0].data]).toEqual([...samples[0].slice(0, 3), 9, ...samples[0].slice(3), 9]);
});

it.each([
  [0, 4],
  [4.5, 4],
  [16385, 4],
  [NaN, 4],
])('refuses a size of %d by %d', (width, height) => {
  expect(() => videoFormat({ width, height, pixelFormat: 'I420' })).toThrow(/whole numbers from 1 to 16384/);
});

it.each([0, -4, 1.5, NaN])('refuses to align rows to %d bytes', (align) => {
  const format = videoFormat({ width: 2, height: 2, pixelFormat: 'I420' });
  expect(() => createFrame(format, { align })).toThrow(/align cannot be/);
});

it("takes the hosts' 0:1 as an unknown aspect, and refuses one that is no ratio of whole numbers", () => {
  const aspectOf = (num: number, den: number) =>
    videoFormat({ width: 2, height: 2, pixelFormat: 'I420', sampleAspect: { num, den } }).sampleAspect;
  expect([aspectOf(0, 1), aspectOf(12, 11)]).toEqual(['unknown', { num: 12, den: 11 }]);
  expect(() => aspectOf(1.09, 1)).toThrow(/sampleAspect cannot be/);
});

it('centres the chroma of jpeg, as --from jpeg does, unless told otherwise', () => {
  const jpeg = { width: 2, height: 2, pixelFormat: 'I420', colour: 'jpeg' };
  const inits = [jpeg, { ...jpeg, siting: 'left' }, { ...jpeg, pixelFormat: 'Y444' }, { ...jpeg, colour: 'bt601' }];
  expect(inits.map((init) => videoFormat(init).siting)).toEqual(['center', 'left', 'unknown', 'unknown']);
});
