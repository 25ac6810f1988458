import { describe, expect, it } from 'vitest';
import { videoFormat, type VideoFormatInit } from '../format/video-format.js';
import { type ConvertOptions, planConversion } from './conversion.js';
import { explain } from './explain.js';
import { plan } from './planner.js';

const format = (init: Partial<VideoFormatInit>) =>
  videoFormat({ width: 720, height: 576, pixelFormat: 'yuv420p', ...init });
const sd = { colour: 'bt601', range: 'limited', siting: 'left' };
const planned = (init: Partial<VideoFormatInit>, options?: ConvertOptions) => planConversion(format(init), options);

describe('guesses', () => {
  it.each([
    [480, 'bt601-525'],
    [576, 'bt601-625'],
    [720, 'bt709'],
  ])('takes untagged video of %i lines as %s, and says why', (height, matrix) => {
    const { from, guesses, notes } = planned({ height });
    expect(from).toMatchObject({ matrix, primaries: matrix, range: 'limited', siting: 'left' });
    expect(guesses.map(({ tag }) => tag)).toEqual(['matrix', 'range', 'primaries', 'transfer', 'siting']);
    expect(notes[0]).toMatch(
      new RegExp(`^input: guessed matrix ${matrix}, because the picture is .*taller than 576 lines`),
    );
  });

  it('guesses nothing that a tag or an option has said', () => {
    expect(planned({}, { from: '709', fromRange: 'pc', fromSiting: 'center' }).guesses).toEqual([]);
  });

  it("chooses a matrix by height, and limited range, for R'G'B'", () => {
    const { to, guesses } = planned(
      { pixelFormat: 'rgb24', colour: 'srgb', range: 'full', height: 720 },
      { pixFmt: 'I420' },
    );
    expect(to).toMatchObject({ matrix: 'bt709', range: 'limited', siting: 'left' });
    expect(guesses).toMatchObject([{ tag: 'matrix', value: 'bt709' }]);
  });

  it('are never made by plan, which names the tag that it lacks', () => {
    expect(() => plan(format({ range: 'limited' }), format(sd))).toThrow(/input's matrix is unknown/);
    expect(() => plan(format({ ...sd, siting: 'unknown' }), format({ ...sd, pixelFormat: 'rgb24' }))).toThrow(
      /input's siting/,
    );
  });
});

describe('the output', () => {
  it('keeps all that is not named', () => {
    const input = { ...sd, range: 'full', siting: 'topleft', scan: 'bff', sampleAspect: { num: 16, den: 15 } };
    const { from, to } = planned(input, { to: 'bt709' });
    expect(to).toEqual({ ...from, matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' });
  });

  it('is full range and centred for jpeg, unless told otherwise', () => {
    const input = { ...sd, pixelFormat: 'yuv444p' };
    expect(planned(input, { to: 'jpeg', pixFmt: 'I420' }).to).toMatchObject({ range: 'full', siting: 'center' });
    expect(planned(input, { to: 'jpeg', pixFmt: 'I420', range: 'tv', siting: 'left' }).to).toMatchObject({
      range: 'limited',
      siting: 'left',
    });
  });

  it('keeps the signal among BT.601, BT.709 and sRGB, and the light with BT.2020', () => {
    expect(['bt709', 'srgb', 'bt2020'].map((to) => planned(sd, { to }).preserve)).toEqual([
      'signal',
      'signal',
      'light',
    ]);
  });
});

describe.each(['pq', 'hlg'] as const)('%s', (transfer) => {
  const hdr = { colour: 'bt2020', transfer, pixelFormat: 'yuv420p10le' };

  it.each([{ to: 'bt709' }, { to: 'bt709', preserve: 'signal' }, { from: 'bt709' }])(
    'is refused with %o',
    (options) => {
      expect(() => planned(hdr, options)).toThrow(/never relabelled/);
    },
  );

  it('keeps its tag through a change of pixel format', () => {
    expect(planned(hdr, { from: 'bt2020', to: 'bt2020', pixFmt: 'rgb48' }).to.transfer).toBe(transfer);
  });
});

describe('a plan as text', () => {
  it('is empty when only the tags change', () => {
    const retag = planned(sd, { to: 'bt601-525' });
    expect(retag.steps).toEqual([]);
    expect(explain(retag)).toMatch(/nothing to do/);
  });

  it('shows the weights that handbooks give for 601 to 709', () => {
    expect(explain(planned(sd, { to: 'bt709' }))).toContain("~ Y' - 0.11555 f1(Cb) - 0.207938 f1(Cr)");
  });

  it.each([
    ['a repack', sd, { pixFmt: 'nv12' }],
    ['601 to 709', sd, { to: 'bt709' }],
    ['a change of range and depth', sd, { range: 'full', pixFmt: 'yuv420p10le' }],
    ['RGB to interlaced 4:2:0', { pixelFormat: 'bgra', scan: 'tff' }, { to: 'bt709', pixFmt: 'yuva420p' }],
    ['4:4:4 to 4:1:1 by boxes', { ...sd, pixelFormat: 'yuv444p' }, { pixFmt: 'yuv411p', chromaFilter: 'box' }],
    ['a way through light', sd, { to: 'bt2020' }],
  ])('explains %s', (_, input, options) => expect(explain(planned(input, options))).toMatchSnapshot());
});
