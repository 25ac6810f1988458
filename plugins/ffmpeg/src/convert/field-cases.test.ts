// Faults that people report of FFmpeg, each with its right value.

import { frameBytes, planConversion, runReference, videoFormat, type VideoFormatInit } from '@studioswing/core';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { convertFilter, type ConvertFilterOptions } from '../index.js';
import { hosts } from '../testing/hosts.js';
import { flat, middleOf } from '../testing/pictures.js';

const formatOf = (init: Partial<VideoFormatInit>) =>
  videoFormat({ width: 64, height: 48, pixelFormat: 'yuv420p', ...init });
const [rgb, hd] = [{ pixelFormat: 'rgb24' }, { colour: 'bt709' }];

const cases: [string, Partial<VideoFormatInit>, ConvertFilterOptions, before: number[], after: number[]][] = [
  ['red is converted, and not only tagged', rgb, { to: 'bt709', pixFmt: 'yuv420p' }, [255, 0, 0], [63, 102, 240]],
  ['709 is not decoded as 601', hd, { pixFmt: 'rgb24' }, [63, 102, 240], [255, 1, 0]],
  ['a wrong tag is overruled', hd, { from: 'bt601', pixFmt: 'rgb24' }, [81, 90, 240], [254, 0, 0]],
  ['a wrong tag is overruled in a change of matrix', hd, { from: 'bt601', to: 'bt709' }, [81, 90, 240], [62, 102, 240]],
  [
    'a wrong range is overruled',
    { ...hd, range: 'full' },
    { fromRange: 'tv', pixFmt: 'rgb24' },
    [16, 128, 128],
    [0, 0, 0],
  ],
  [
    'JPEG has its own matrix and range',
    { colour: 'jpeg' },
    { to: 'bt709', range: 'tv' },
    [76, 85, 255],
    [62, 102, 240],
  ],
  ["a console's limited RGB", rgb, { fromRange: 'limited', range: 'full' }, [16, 235, 16], [0, 255, 0]],
  ['BGR white has no tint', { pixelFormat: 'bgr24' }, { pixFmt: 'yuv420p' }, [255, 255, 255], [235, 128, 128]],
  ['white is not dim', {}, { pixFmt: 'rgb24' }, [235, 128, 128], [255, 255, 255]],
  ['widening only shifts', {}, { pixFmt: 'yuv420p10le' }, [235, 128, 128], [940, 512, 512]],
  [
    'deep bars are not shifted',
    { pixelFormat: 'rgb48le' },
    { to: 'bt709', pixFmt: 'yuv444p12le' },
    [49151, 49151, 0],
    [2694, 704, 2171],
  ],
  ['a super-white survives', {}, { from: 'bt601', to: 'bt709' }, [250, 128, 128], [250, 128, 128]],
  ['a sub-black survives', {}, { from: 'bt601', to: 'bt709' }, [4, 128, 128], [4, 128, 128]],
];

describe.each(
  hosts.flatMap((host) => [
    { host, without: [] },
    { host, without: ['zscale'] },
  ]),
)('in FFmpeg $host.ffmpegVersion without $without', ({ host, without }) => {
  const target = { ffmpegVersion: host.ffmpegVersion, without };

  const jobs = cases.map(([name, init, options, before, after], job) => {
    const inputs = [flat(formatOf(init), before)];
    return { name, job, inputs, after, ...convertFilter(inputs[0].format, { ...options, ...target }) };
  });
  const outputs = host.batch(jobs);

  it.each(jobs)('$name', ({ job, after, format: { matrix, range, primaries, transfer } }) => {
    const [output] = outputs(job);
    expect(middleOf(output)).toEqual(after);
    expect(output.format).toMatchObject({ matrix, range, primaries, transfer });
  });

  it('keeps each field its own chroma, and the picture its field order and shape', () => {
    const shape = { scan: 'bff', sampleAspect: { num: 128, den: 117 } } as const;
    const format = formatOf({ ...rgb, ...shape });
    const { graph } = convertFilter(format, { to: 'bt601', pixFmt: 'yuv420p', ...target });
    const [output] = host.run(graph, [fixtureFrame('fields', format)]);
    expect([2, 3].map((row) => middleOf(output, row).slice(1))).toEqual([
      [90, 240],
      [240, 110],
    ]);
    expect(output.format).toMatchObject(shape);
  });

  it('leaves no seam at any number of threads', () => {
    const format = formatOf({ ...rgb, height: 360 });
    const options = { to: 'bt709', pixFmt: 'yuv420p', ...target };
    const input = fixtureFrame('noise', format);
    const [one, ...more] = [1, 2, 5].map(
      (threads) => host.run(convertFilter(format, options).graph, [input], threads)[0],
    );
    expect(compareFrames(one, runReference(planConversion(format, options), input)).worst).toBeLessThanOrEqual(1);
    for (const output of more) expect(compareFrames(output, one).worst).toBe(0);
  });

  it("does not let a decoder's yuvj format change the range", () => {
    const format = formatOf({ colour: 'jpeg' });
    const asJpeg = 'scale=in_range=pc:out_range=pc,format=yuvj420p';
    const run = (options: ConvertFilterOptions) =>
      host.run(`${asJpeg},${convertFilter(format, { ...options, ...target }).graph}`, [
        flat(format, [235, 16, 240]),
      ])[0];
    expect(middleOf(run({ range: 'limited' }))).toEqual([218, 30, 226]);
    expect(middleOf(run({ fromRange: 'limited', pixFmt: 'yuv420p10le' }))).toEqual([940, 64, 960]);
    const relabelled = run({ fromRange: 'limited' });
    expect([...middleOf(relabelled), relabelled.format.range]).toEqual([235, 16, 240, 'limited']);
  });
});

it.each(hosts)('passes frames through FFmpeg $ffmpegVersion when there is nothing to do', (host) => {
  const input = fixtureFrame('extremes', formatOf(hd));
  const { graph, bound } = convertFilter(input.format, { to: 'bt709' });
  expect([graph, bound]).toEqual(['setparams=colorspace=bt709:range=tv:color_primaries=bt709:color_trc=bt709', 0]);
  expect([...frameBytes(host.run(graph, [input])[0])]).toEqual([...frameBytes(input)]);
});

it('tags the siting by a filter from FFmpeg 7.1, and by an output option before', () => {
  const input = flat(formatOf(hd), [16, 128, 128]);
  const [old, recent] = ['7.0', '7.1'].map((ffmpegVersion) =>
    convertFilter(input.format, { siting: 'topleft', ffmpegVersion }),
  );
  expect([old.outputArgs, recent.outputArgs]).toEqual([['-chroma_sample_location', 'topleft'], []]);
  expect(hosts[1].run(recent.graph, [input])[0].format.siting).toBe('topleft');
});

it.each([
  ['bt709', 'bt2020', 'yuv444p10le', 1],
  ['bt2020', 'bt709', 'gbrp', 5],
  ['srgb', 'bt709', 'yuv444p', 1],
])("keeps its bound up to the edge of BT.709's gamut, from %s to %s", (from, to, pixFmt, bound) => {
  const colours = fixtureFrame('noise', formatOf({ ...rgb, ...hd, width: 128 }));
  colours.planes[0].data.forEach((code, at, data) => (data[at] = at % 4 === 0 ? code >> 6 : code));
  const input = runReference(
    planConversion(colours.format, { to: from, pixFmt: 'gbrp16le', preserve: 'light' }),
    colours,
  );
  const options = { to, pixFmt, preserve: 'light' };
  const { graph, notes } = convertFilter(input.format, options);
  expect(notes.join()).toContain(`inside both gamuts are within ${bound} code`);
  const exact = runReference(planConversion(input.format, options), input);
  for (const host of hosts) {
    const { worst } = compareFrames(host.run(graph, [input])[0], exact);
    expect(worst).toBeLessThanOrEqual(bound);
  }
});

it('says so when the FFmpeg lacks a filter that there is no way round', () => {
  expect(() => convertFilter(formatOf(hd), { without: ['setparams'] })).toThrow('cannot do without setparams');
  expect(() => convertFilter(formatOf(hd), { ffmpegVersion: 'latest' })).toThrow('--ffmpeg-version cannot be "latest"');
});
