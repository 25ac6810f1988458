// Each kind of repair step, as filters.

import {
  codeLevels,
  type PixelFormat,
  type Plan,
  plan,
  planConversion,
  planLegalize,
  type VideoFormat,
} from '@studioswing/core';
import {
  type FilterPass,
  isChroma,
  isInterlaced,
  isSubsampled,
  type MixStep,
  one,
  zero,
} from '@studioswing/core/internal';
import type { Orientation, Repair, RepairStep } from '@studioswing/measure';
import { byPlanes } from '../convert/by-planes.js';
import { carryOut } from '../convert/carry-out.js';
import { lightOf, signalOf } from '../convert/light-filters.js';
import { asFiltered, hasAlpha, layoutOf, pack, planarName, unpack, withoutYuvj } from '../convert/packing.js';
import { setSampleAspect } from '../convert/resample.js';
import { setTags } from '../convert/tags.js';
import { decimal, weightedSum } from '../graph/expressions.js';
import type { FilterOptions } from '../graph/filter.js';
import { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { legalizeStream } from '../legalize/legalize-filter.js';

/** The picture part-way through a repair. */
interface Picture {
  readonly stream: FilterStream;
  readonly format: VideoFormat;
  readonly host: Host;
}

type Edit = (stream: FilterStream, format: VideoFormat) => FilterStream;

/** Makes an edit in another pixel format, and comes back. */
function byWayOf(pixFmt: PixelFormat, { stream, format, host }: Picture, edit: Edit): FilterStream {
  const there = planConversion(format, { pixFmt, range: pixFmt.startsWith('rgb') ? 'full' : 'limited' });
  const edited = edit(carryOut(stream, there, host).stream, there.to);
  return carryOut(edited, plan(there.to, format), host).stream;
}

function inYcbcr(picture: Picture, edit: Edit): FilterStream {
  const { stream, format } = picture;
  const layout = layoutOf(format);
  if (layout.family === 'ycbcr') return pack(edit(unpack(stream, format), format), format);
  return byWayOf(hasAlpha(layout) ? 'yuva444p16le' : 'yuv444p16le', picture, edit);
}

function inRgb(picture: Picture, edit: Edit): FilterStream {
  return byWayOf(hasAlpha(layoutOf(picture.format)) ? 'rgba64le' : 'rgb48le', picture, edit);
}

/** `curve` is given the expression of R', G' or B', from 0 to 1, and which of them it is. */
function mapRgb(picture: Picture, curve: (value: string, channel: number) => string): FilterStream {
  const [r, g, b] = [0, 1, 2].map((channel) => `maxval*(${curve('(val/maxval)', channel)})+0.5`);
  return inRgb(picture, (stream) => stream.filter('lutrgb', { r, g, b }));
}

/** `tables` is given the codes to an 8-bit code, and the expression of Y' from 0 to 1 and its inverse. */
function mapYcbcr(
  picture: Picture,
  tables: (scales: { step: number; luma: string; toCode: (luma: string) => string }) => Record<string, string>,
): FilterStream {
  return inYcbcr(picture, (stream, format) => {
    const { depth } = layoutOf(format);
    const { luma, limits } = codeLevels(format.range === 'full' ? 'full' : 'limited', depth);
    const expressions = tables({
      step: 2 ** (depth - 8),
      luma: `((val-${luma.zero})/${luma.span})`,
      toCode: (value) => weightedSum([[luma.span, value]], luma.zero),
    });
    // A component with no table of its own would be clipped to its nominal range.
    const [y, u, v] = ['y', 'u', 'v'].map((name) =>
      name in expressions ? `clip(${expressions[name]}+0.5,${limits.min},${limits.max})` : 'val',
    );
    return stream.filter('lutyuv', { y, u, v });
  });
}

/** Linear interpolation, in sixteenths of a sample. */
function shiftPasses(pixels: number, factor: number, fieldCount: number): FilterPass[] {
  const gain = 16;
  const position = -Math.round((gain * pixels) / factor / fieldCount);
  if (position === 0) return [];
  const first = Math.floor(position / gain);
  const rest = position - first * gain;
  const phases = [{ first, taps: rest === 0 ? [gain] : [gain - rest, rest] }];
  return [{ factor, step: 1, gain, fields: Array.from({ length: fieldCount }, () => phases) }];
}

function chromaShift(format: VideoFormat, across: number, down: number): Plan {
  const layout = layoutOf(format);
  const shift = {
    horizontal: shiftPasses(across, layout.subsampling[0], 1),
    vertical: shiftPasses(down, layout.subsampling[1], isInterlaced(format) ? 2 : 1),
  };
  const steps = layout.components.map((_, component): MixStep => {
    const resampling = isChroma(layout, component) ? shift : { horizontal: [], vertical: [] };
    const clip = codeLevels('full', layout.depth).limits;
    return { kind: 'mix', component, terms: [{ component, resampling, weight: one }], offset: zero, clip };
  });
  return { ...plan(format, format), steps };
}

const turns: Partial<Record<string, readonly [filter: string, options?: FilterOptions][]>> = {
  '0 mirrored': [['hflip']],
  '90': [['transpose', { dir: 'cclock' }]],
  '90 mirrored': [['transpose', { dir: 'cclock_flip' }]],
  '180': [['hflip'], ['vflip']],
  '180 mirrored': [['vflip']],
  '270': [['transpose', { dir: 'clock' }]],
  '270 mirrored': [['transpose', { dir: 'clock_flip' }]],
};

/** These filters move chroma samples and not their sites, so subsampled chroma is first given one for each pixel. */
function reorient(picture: Picture, step: RepairStep & Orientation): FilterStream {
  const filters = turns[`${step.rotation}${step.mirrored ? ' mirrored' : ''}`] ?? [];
  const turn = (input: FilterStream): FilterStream =>
    filters.reduce((stream, [name, options]) => stream.filter(name, options), input);
  const { stream, format, host } = picture;
  const layout = layoutOf(format);
  if (!isSubsampled(layout)) return turn(stream);
  const there = planConversion(format, { pixFmt: planarName({ ...layout, subsampling: [1, 1] }) });
  const back = plan(formatAfter(there.to, step), formatAfter(format, step));
  return carryOut(turn(carryOut(stream, there, host).stream), back, host).stream;
}

function editSamples(picture: Picture, step: RepairStep): FilterStream {
  const { stream, format, host } = picture;
  switch (step.kind) {
    case 'convert':
      return carryOut(stream, plan(asFiltered(step.from), asFiltered(step.to), step), host).stream;
    case 'apply-gamma': {
      const power = (value: string): string => `sgn(${value})*pow(abs(${value}),${decimal(step.exponent)})`;
      if (step.on === 'rgb') return mapRgb(picture, (value) => `pow(${value},${decimal(step.exponent)})`);
      return mapYcbcr(picture, ({ luma, toCode }) => ({ y: toCode(power(luma)) }));
    }
    case 'change-curve':
      return mapRgb(picture, (value) => `st(0,${lightOf(step.from, value)});${signalOf(step.to, 'ld(0)')}`);
    case 'apply-gains':
      return mapRgb(picture, (value, channel) => weightedSum([[step.gains[channel], value]]));
    case 'rescale-luma':
      return mapYcbcr(picture, ({ step: unit, toCode }) => ({
        y: toCode(`(${weightedSum([[1 / unit, 'val']], -step.black)})/${decimal(step.white - step.black)}`),
      }));
    case 'offset-chroma':
      return mapYcbcr(picture, ({ step: unit }) => ({
        u: weightedSum([[1, 'val']], unit * step.cb),
        v: weightedSum([[1, 'val']], unit * step.cr),
      }));
    case 'shift-chroma':
      return inYcbcr(picture, (input, each) => byPlanes(input, chromaShift(each, step.across, step.down), host).stream);
    case 'swap-channels':
      return step.channels === 'cb-cr'
        ? inYcbcr(picture, (input) => input.filter('swapuv'))
        : inRgb(picture, (input) => input.filter('colorchannelmixer', { rr: 0, rb: 1, br: 1, bb: 0 }));
    case 'set-sample-aspect':
      return setSampleAspect(stream, step.sampleAspect);
    case 'reorient':
      return reorient(picture, step);
    case 'legalize':
      return legalizeStream(stream, planLegalize(format, step), host);
    case 'retag':
    case 'set-field-order':
    case 'delay-sound':
      return stream;
  }
}

function formatAfter(format: VideoFormat, step: RepairStep): VideoFormat {
  if (step.kind === 'retag') return { ...format, ...step.tags };
  if (step.kind === 'set-field-order') return { ...format, scan: step.scan };
  if (step.kind === 'reorient' && step.rotation % 180 !== 0) {
    return { ...format, width: format.height, height: format.width };
  }
  return step.kind === 'convert' ? { ...format, pixelFormat: asFiltered(step.to).pixelFormat } : format;
}

/** The repaired picture, with all its tags set; or nothing, if the repair is not to the picture. */
export function repairPicture({ format: shown, steps }: Repair, host: Host): Omit<Picture, 'host'> | undefined {
  if (steps.every(({ kind }) => kind === 'delay-sound')) return undefined;
  const input = shown.range === 'full' ? withoutYuvj(FilterStream.input(), shown) : FilterStream.input();
  const { stream, format } = steps.reduce<Picture>(
    (picture, step) => ({ stream: editSamples(picture, step), format: formatAfter(picture.format, step), host }),
    { stream: input, format: asFiltered(shown), host },
  );
  return { stream: setTags(stream, format, host), format };
}

export function repairSound({ steps }: Repair): FilterStream | undefined {
  const delay = steps.reduce((sum, step) => sum + (step.kind === 'delay-sound' ? step.milliseconds : 0), 0);
  if (delay === 0) return undefined;
  const sound = FilterStream.input();
  return delay > 0
    ? sound.filter('adelay', { delays: decimal(delay), all: true })
    : sound.filter('atrim', { start: decimal(-delay / 1000) }).filter('asetpts', { expr: 'PTS-STARTPTS' });
}
