import {
  createFrame,
  curves,
  type Frame,
  readSamples,
  type VideoFormat,
  videoFormat,
  type VideoFormatInit,
  writeSamples,
} from '@studioswing/core';
import type { Finding, RepairStep } from '@studioswing/measure';
import { describe, expect, it } from 'vitest';
import { ffmpegFix } from '../index.js';
import { ffmpeg, hosts } from '../testing/hosts.js';
import { flat, middleOf } from '../testing/pictures.js';

function formatOf(init: Partial<VideoFormatInit> = {}): VideoFormat {
  return videoFormat({
    width: 16,
    height: 8,
    pixelFormat: 'yuv420p',
    colour: 'bt709',
    range: 'limited',
    siting: 'left',
    ...init,
  });
}

function finding(format: VideoFormat, ...steps: RepairStep[]): Finding {
  return { code: 'tint', severity: 'error', message: '', evidence: { cb: 0, cr: 0 }, repair: { format, steps } };
}

const hd = formatOf();
const rgb = formatOf({ pixelFormat: 'rgb24', range: 'full' });
const as444 = (colour: string) => formatOf({ pixelFormat: 'yuv444p16le', colour });
const convert = (from: VideoFormat, to: VideoFormat): RepairStep => ({ kind: 'convert', from, to, preserve: 'signal' });

const repairs: [name: string, format: VideoFormat, steps: RepairStep[], before: number[], after: number[]][] = [
  ['601 red under a 709 tag', hd, [convert(formatOf({ colour: 'bt601' }), hd)], [81, 90, 240], [62, 102, 240]],
  [
    'a wrong decode, recorded as RGB',
    rgb,
    [convert(rgb, as444('bt709')), convert(as444('bt601'), rgb)],
    [30, 159, 57],
    [40, 180, 60],
  ],
  ['gamma on luma', hd, [{ kind: 'apply-gamma', exponent: 2, on: 'luma' }], [126, 250, 5], [71, 250, 5]],
  ['gamma on RGB', rgb, [{ kind: 'apply-gamma', exponent: 2, on: 'rgb' }], [128, 255, 0], [64, 255, 0]],
  ['a curve', rgb, [{ kind: 'change-curve', from: curves.bt1886, to: curves.srgb }], [128, 255, 0], [121, 255, 0]],
  ['gains', rgb, [{ kind: 'apply-gains', gains: [0.5, 1, 2] }], [100, 100, 200], [50, 100, 255]],
  ['washed-out luma', hd, [{ kind: 'rescale-luma', black: 30, white: 218 }], [218, 100, 100], [235, 100, 100]],
  ['a tint, under a super-white', hd, [{ kind: 'offset-chroma', cb: -4, cr: 3 }], [250, 132, 125], [250, 128, 128]],
  [
    'Cb for Cr',
    formatOf({ pixelFormat: 'nv12' }),
    [{ kind: 'swap-channels', channels: 'cb-cr' }],
    [63, 240, 102],
    [63, 102, 240],
  ],
  ['blue for red', hd, [{ kind: 'swap-channels', channels: 'red-blue' }], [28, 212, 120], [51, 109, 212]],
  ['a super-white', hd, [{ kind: 'legalize', limits: 'nominal' }], [250, 128, 128], [235, 128, 128]],
];

describe.each(hosts)('in FFmpeg $ffmpegVersion', (host) => {
  const repaired = (input: Frame, ...steps: RepairStep[]): Frame =>
    host.run(ffmpegFix(finding(input.format, ...steps)).filter ?? '', [input])[0];

  const jobs = repairs.map(([name, format, steps, before, after], job) => {
    const graph = ffmpegFix(finding(format, ...steps)).filter ?? '';
    return { name, job, format, graph, inputs: [flat(format, before)], after };
  });
  const outputs = host.batch(jobs);

  it.each(jobs)('repairs $name', ({ job, format, after }) => {
    const [output] = outputs(job);
    expect(output.format).toMatchObject({
      pixelFormat: format.pixelFormat,
      matrix: format.matrix,
      range: format.range,
    });
    middleOf(output).forEach((code, component) => expect(Math.abs(code - after[component])).toBeLessThanOrEqual(1));
  });

  it('changes tags, field order and aspect, and no sample', () => {
    const output = repaired(
      flat(formatOf({ range: 'full' }), [250, 5, 128]),
      { kind: 'retag', tags: { range: 'limited', matrix: 'bt601-625' } },
      { kind: 'set-field-order', scan: 'bff' },
      { kind: 'set-sample-aspect', sampleAspect: { num: 128, den: 117 } },
    );
    expect(middleOf(output)).toEqual([250, 5, 128]);
    expect(output.format).toMatchObject({
      range: 'limited',
      matrix: 'bt601-625',
      scan: 'bff',
      sampleAspect: { num: 128, den: 117 },
    });
  });

  it.each([
    [0, true, [2, 1, 4, 3]],
    [90, false, [2, 4, 1, 3]],
    [90, true, [1, 3, 2, 4]],
    [180, false, [4, 3, 2, 1]],
    [180, true, [3, 4, 1, 2]],
    [270, false, [3, 1, 4, 2]],
    [270, true, [4, 2, 3, 1]],
  ])('turns by %i degrees, mirrored: %s', (rotation, mirrored, quarters) => {
    const input = flat(hd, [0, 128, 128]);
    input.planes[0].data.forEach((_, at, luma) => (luma[at] = 1 + Number(at % 16 >= 8) + 2 * Number(at >= 64)));
    const output = repaired(input, { kind: 'reorient', rotation, mirrored });
    const [{ width }, [luma]] = [output.format, readSamples(output)];
    expect([width, [0, width - 1, -width, -1].map((at) => luma.at(at))]).toEqual([rotation % 180 ? 8 : 16, quarters]);
  });

  it('moves chroma by whole and by half samples', () => {
    const input = createFrame(hd);
    const [luma, chroma] = readSamples(input);
    const slope = chroma.map((_, at) => 40 + 16 * (at % 8) + 4 * Math.floor(at / 8));
    writeSamples(input, [luma.fill(100), slope, slope]);
    const [, moved] = readSamples(repaired(input, { kind: 'shift-chroma', across: 3, down: -2 }));
    expect(moved[8 + 4]).toBe(slope[8 + 4] - 1.5 * 16 + 4);
  });
});

it('offers a retag command only where it is the whole repair', () => {
  const retag: RepairStep = { kind: 'retag', tags: { range: 'full' } };
  expect(ffmpegFix(finding(hd, retag)).command).toBe('studioswing retag IN OUT --to bt709 --range full');
  expect(ffmpegFix(finding(hd, retag, { kind: 'offset-chroma', cb: 1, cr: 1 })).command).toBeUndefined();
  expect(Object.keys(ffmpegFix(finding(hd)))).toEqual(['steps']);
});

it.each([40, -40])('moves the sound by %d ms', (milliseconds) => {
  const { audioFilter = '', filter } = ffmpegFix(finding(hd, { kind: 'delay-sound', milliseconds }));
  const click = ['-f', 'lavfi', '-i', 'aevalsrc=eq(n\\,100):s=1000:d=0.3'];
  const { stdout } = ffmpeg([...click, '-af', audioFilter, '-f', 's8', '-']);
  expect([stdout.findIndex((sample) => sample !== 0), filter]).toEqual([100 + milliseconds, undefined]);
});
