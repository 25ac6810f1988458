// The plans that `zscale` can carry out, which it does fastest.

import {
  codeLevels,
  type PixelLayout,
  type Plan,
  type Size,
  tagsToFfmpeg,
  tagsToH273,
  type VideoFormat,
} from '@studioswing/core';
import { isInterlaced, isSubsampled, lumaWeights, type Step } from '@studioswing/core/internal';
import type { FilterOptions } from '../graph/filter.js';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { clippedLightBounds } from './clipped-light.js';
import { zscaleTransfer } from './light-filters.js';
import { hasAlpha, layoutOf, mergePlanes, pack, planarName, sameColours, unpack } from './packing.js';
import { resamples, resamplingsOf } from './resample.js';
import type { Route } from './route.js';

/** A planar picture on its way through `zscale`. */
interface Stage {
  readonly format: VideoFormat;
  readonly layout: PixelLayout;
}

function stageOf(format: VideoFormat, changes: Partial<PixelLayout> = {}): Stage {
  return { format, layout: { ...layoutOf(format), ...changes } };
}

function zscaleTakes(format: VideoFormat): boolean {
  const layout = layoutOf(format);
  const [across, down] = layout.subsampling;
  if (layout.family === 'grey' || hasAlpha(layout)) return false;
  if (layout.family === 'rgb') return format.range === 'full';
  const whole = format.width % across === 0 && format.height % down === 0;
  return whole && across <= 2 && format.matrix in lumaWeights && format.matrix !== 'smpte240m';
}

function chromaStays({ from, to }: Plan): boolean {
  return from.siting === to.siting && String(layoutOf(from).subsampling) === String(layoutOf(to).subsampling);
}

function mixesComponents(step: Step): boolean {
  return step.kind === 'mix' && step.terms.length > 1;
}

/** `zscale` may change chroma's range or depth before it filters, and so clip codes that the filter would bring back. */
function clipsEarly(plan: Plan): boolean {
  const { from, to, steps } = plan;
  const [source, target] = [from, to].map(layoutOf);
  if (source.family !== 'ycbcr' || target.family !== 'ycbcr' || steps[0]?.kind !== 'mix' || !resamples(plan)) {
    return false;
  }
  return from.range === 'full' ? target.depth > source.depth : to.range === 'full' && !steps.some(mixesComponents);
}

/** `zscale` knows nothing of fields. `scale` can take them up to 4:2:2 for it, but knows their positions only in yuv420p. */
function spoilsFields(plan: Plan): boolean {
  const { from, to, steps } = plan;
  if (!isInterlaced(from) || resamplingsOf(plan).every(({ vertical }) => vertical.length === 0)) return false;
  const takenUp = planarName(layoutOf(from)) === 'yuv420p' && from.height % 4 === 0 && from.range === 'limited';
  const takenDown = layoutOf(to).subsampling[1] > 1 && !(steps[0].kind === 'mix' && chromaStays(plan));
  return !takenUp || takenDown;
}

/** `bilinear` is the only one of zimg's filters that a plan can ask for. */
export function suitsZscale(plan: Plan, host: Host): boolean {
  const { from, to, chromaFilter } = plan;
  return (
    host.has('zscale') &&
    chromaFilter === 'bilinear' &&
    [from, to].every(zscaleTakes) &&
    !clipsEarly(plan) &&
    !spoilsFields(plan)
  );
}

/** Told nothing of primaries and transfer, `zscale` leaves the light alone. */
function lightOptions({ from, to, steps: [step] }: Plan): FilterOptions {
  if (step?.kind !== 'light') return {};
  const [pin, p] = [from, to].map((format) => tagsToH273(format).primaries);
  return { pin, p, tin: zscaleTransfer(step.fromCurve), t: zscaleTransfer(step.toCurve) };
}

function zscale(stream: FilterStream, from: Stage, to: Stage, more: FilterOptions = {}): FilterStream {
  if (isInterlaced(from.format) && from.layout.subsampling[1] > to.layout.subsampling[1]) {
    // Luma takes too little of the chroma for 8-bit rounding to show in it.
    const depth = layoutOf(to.format).subsampling[1] > 1 && to.layout.depth === 8 ? 8 : 16;
    const taller = stageOf(from.format, { subsampling: [2, 1], depth });
    const fields = stream.filter('scale', { interl: 1, flags: 'bilinear+accurate_rnd', ...sameColours(from.format) });
    return zscale(fields.filter('format', { pix_fmts: planarName(taller.layout) }), taller, to, more);
  }
  const [source, target] = [from, to].map(({ format, layout }) => ({
    ...tagsToFfmpeg(format),
    siting: isSubsampled(layout) && format.siting !== 'unknown' ? format.siting : undefined,
  }));
  return stream
    .filter('zscale', {
      min: source.color_space,
      m: target.color_space,
      rin: source.color_range,
      r: target.color_range,
      cin: source.siting,
      c: target.siting,
      f: 'bilinear',
      d: 'none',
      // Each thread filters its own slice as if it were the whole picture, which leaves a seam in the chroma.
      threads: [from, to].some(({ layout }) => layout.subsampling[1] > 1) ? 1 : undefined,
      ...more,
    })
    .filter('format', { pix_fmts: planarName(to.layout) });
}

const unsubsampled: Partial<PixelLayout> = { subsampling: [1, 1] };

/**
 * A change of matrix between subsampled formats. `zscale` would take chroma up to 4:4:4 and down again, which blurs it.
 * Cb and Cr depend only on each other, so they go through as a small 4:4:4 picture with a stand-in for luma.
 */
function lumaAndChromaApart(picture: FilterStream, plan: Plan, host: Host): FilterStream {
  const { from, to } = plan;
  const [source, target] = [stageOf(from), stageOf(to)];
  const luma = zscale(picture, source, stageOf(to, unsubsampled));

  const stays = chromaStays(plan);
  const moved = stays ? source : stageOf({ ...from, siting: to.siting }, { ...target.layout, depth: 16 });
  const [cb, cr] = (stays ? picture : zscale(picture, source, moved)).fork(2, 'extractplanes', { planes: 'u+v' });
  const small = { ...moved, layout: { ...moved.layout, ...unsubsampled } };
  const chroma = zscale(mergePlanes([cb, cb, cr], small.layout, host), small, stageOf(to, unsubsampled));
  return mergePlanes([luma, [chroma, 1], [chroma, 2]], target.layout, host);
}

/** `zscale` clips to all the codes, the reserved ones among them. */
function finish(planar: FilterStream, to: VideoFormat): FilterStream {
  const { limits } = codeLevels('limited', layoutOf(to).depth);
  return pack(to.range === 'limited' ? planar.filter('limiter', { ...limits }) : planar, to);
}

export function byZscale(input: FilterStream, plan: Plan, host: Host): Route {
  const { from, to, steps } = plan;
  const picture = unpack(input, from);
  const converted =
    steps.some(mixesComponents) && [from, to].every((format) => isSubsampled(layoutOf(format)))
      ? lumaAndChromaApart(picture, plan, host)
      : zscale(picture, stageOf(from), stageOf(to), lightOptions(plan));
  // Deep samples go through single precision, and chroma that moves goes through 16 bits.
  const bound = layoutOf(to).depth === 16 ? 2 : 1;
  return {
    stream: finish(converted, to),
    ...(steps[0].kind === 'light' ? clippedLightBounds(steps[0], plan) : { bound }),
  };
}

/** Converts and resizes a progressive picture in one pass. */
export function resizeByZscale(input: FilterStream, plan: Plan, { width, height }: Size): FilterStream {
  const options = { ...lightOptions(plan), f: 'spline36', threads: 1, w: width, h: height };
  return finish(zscale(unpack(input, plan.from), stageOf(plan.from), stageOf(plan.to), options), plan.to);
}
