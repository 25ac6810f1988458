import {
  type ConvertOptions,
  type Plan,
  planConversion,
  type Size,
  StudioswingError,
  type VideoFormat,
} from '@studioswing/core';
import { describeGraph, type VideoFilter } from '../filter-graph.js';
import { FilterStream } from '../graph/stream.js';
import { describeHost, type Host, type FfmpegOptions } from '../host/capabilities.js';
import { carryOut } from './carry-out.js';
import { hasFloatFilters } from './light.js';
import { asFiltered, overrulesRange, standInNotes, withoutYuvj } from './packing.js';
import { carryOutResized, resizedFormat } from './resize.js';
import type { Route } from './route.js';
import { canTagSiting, setTags, statesSiting } from './tags.js';

/** The options of `studioswing filter convert`. */
export interface ConvertFilterOptions extends ConvertOptions, FfmpegOptions {
  /** Resizes too, field by field if interlaced. The sample aspect changes so that the displayed shape stays. */
  readonly scale?: Size;
  /** With `scale`: keeps the shape with square pixels and black bars instead. */
  readonly pad?: boolean;
  /** Keeps a change of primaries or transfer close to the exact result even outside the gamut. It is much slower. */
  readonly unclipped?: boolean;
}

function boundNotes({ bound, boundInGamut }: Route, { steps }: Plan, host: Host): string[] {
  const within = (codes: number): string => `within ${codes} code${codes === 1 ? '' : 's'}`;
  if (boundInGamut !== undefined) {
    return [
      `colours inside both gamuts are ${within(boundInGamut)} of the exact result, and others ${within(bound)}, ` +
        'since zscale clips negative light; --unclipped keeps it, and is much slower',
    ];
  }
  const slowness = hasFloatFilters(host)
    ? 'in floating point, which is slow'
    : 'pixel by pixel without zscale, which takes seconds a frame in HD';
  return [
    ...(bound > 1 ? [`this graph is ${within(bound)} of the exact result, not one; studioswing convert is exact`] : []),
    ...(steps.some(({ kind }) => kind === 'light')
      ? [`this graph changes the light ${slowness}; studioswing convert is fast`]
      : []),
  ];
}

function sitingNotes(tagged: VideoFormat, to: VideoFormat, host: Host): string[] {
  const assumed = tagged.siting === 'unknown' ? 'left' : tagged.siting;
  return statesSiting(to) && to.siting !== assumed && !canTagSiting(host)
    ? [`before FFmpeg 7.1 no filter tags the siting: add -chroma_sample_location ${to.siting}`]
    : [];
}

function shapeNotes({ sampleAspect }: VideoFormat): string[] {
  if (sampleAspect === 'unknown' || sampleAspect.num === sampleAspect.den) return [];
  return ['the sample aspect keeps the displayed shape; for square pixels and black bars, add --pad'];
}

/**
 * The graph that does to frames of this format what `studioswing convert` would, in an FFmpeg with no Studioswing.
 *
 * ```ts
 * const { graph } = convertFilter(videoFormat({ width: 720, height: 576, pixelFormat: 'yuv420p' }), { to: 'bt709' });
 * ```
 */
export function convertFilter(format: VideoFormat, options: ConvertFilterOptions = {}): VideoFilter {
  const { scale, pad = false, unclipped = false } = options;
  if (pad && !scale) throw new StudioswingError('invalid-option', '--pad needs a size to fill.', 'Add --scale WxH.');
  const host = describeHost(options);
  const asked = planConversion(format, options);
  const plan = planConversion(asFiltered(format), { ...options, pixFmt: asFiltered(asked.to).pixelFormat });
  const resize = scale && { scale, pad, unclipped };
  const to = resize ? resizedFormat(plan.to, resize) : plan.to;

  function apply(input: FilterStream): FilterStream {
    const picture = overrulesRange(format, options) ? withoutYuvj(input, plan.from) : input;
    const converted = resize
      ? carryOutResized(picture, plan, resize, host)
      : carryOut(picture, plan, host, unclipped).stream;
    return setTags(converted, to, host);
  }

  const route = resize ? undefined : carryOut(FilterStream.input(), plan, host, unclipped);
  const notes = [
    ...plan.notes,
    ...standInNotes(asked.to),
    ...(route ? boundNotes(route, plan, host) : shapeNotes(to)),
    ...sitingNotes(format, to, host),
  ];
  return { ...describeGraph(apply(FilterStream.input()), { format: to, bound: route?.bound, notes }, host), apply };
}
