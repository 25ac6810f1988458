import { codeLevels, type LegalizeOptions, type LegalizePlan, planLegalize, type VideoFormat } from '@studioswing/core';
import { alphaComponent, isSubsampled } from '@studioswing/core/internal';
import { asFiltered, layoutOf, overrulesRange, standInNotes, withoutYuvj } from '../convert/packing.js';
import { scaleAspect } from '../convert/resample.js';
import { setTags } from '../convert/tags.js';
import { inputPlanes, outputPicture } from '../convert/working-planes.js';
import { describeGraph, type VideoFilter } from '../filter-graph.js';
import { FilterStream } from '../graph/stream.js';
import { describeHost, type Host, type FfmpegOptions } from '../host/capabilities.js';
import { desaturate, worstExcess } from './desaturate.js';

/** The options of `studioswing filter legalize`. */
export interface LegalizeFilterOptions extends LegalizeOptions, FfmpegOptions {}

/** The legaliser repeats itself until nothing changes. A graph cannot, and real pictures seldom need a third pass. */
const subsampledPasses = 2;

export function legalizeStream(input: FilterStream, plan: LegalizePlan, host: Host): FilterStream {
  const { format, clip, chroma } = plan;
  const layout = layoutOf(format);
  const subsampled = isSubsampled(layout);
  const planes = inputPlanes(subsampled ? scaleAspect(input, 1) : input, format);
  if (chroma) {
    const luma = { ...planes[0], code: `clip(${planes[0].code},${clip.min},${clip.max})` };
    for (let pass = 0; pass < (subsampled ? subsampledPasses : 1); pass++) {
      planes.splice(1, 2, ...desaturate([luma, planes[1], planes[2]], { ...plan, chroma }));
    }
  }
  const { limits: anyCode } = codeLevels('full', layout.depth);
  const clipped = chroma ? 1 : alphaComponent;
  const outputs = planes.map(({ stream, code }, component) => ({
    stream,
    value: code,
    clip: component < clipped ? clip : anyCode,
  }));
  return outputPicture(outputs, format, host);
}

function boundNotes({ format, chroma }: LegalizePlan): string[] {
  if (!chroma) return [];
  const bound = `luma ends inside the limits, and R', G' and B' within ${worstExcess(chroma.gamut)} codes of them`;
  const exception = `, but for pixels that need more than ${subsampledPasses} passes: up to 3% of pure noise`;
  return [isSubsampled(layoutOf(format)) ? bound + exception : bound];
}

/** The graph that does to frames of this format what `studioswing legalize` would, in an FFmpeg with no Studioswing. */
export function legalizeFilter(tagged: VideoFormat, options: LegalizeFilterOptions = {}): VideoFilter {
  const host = describeHost(options);
  const plan = planLegalize(asFiltered(tagged), options);
  const { format } = plan;
  function apply(input: FilterStream): FilterStream {
    const picture = overrulesRange(tagged, options) ? withoutYuvj(input, format) : input;
    return setTags(legalizeStream(picture, plan, host), format, host);
  }
  const notes = [...plan.notes, ...standInNotes(tagged), ...boundNotes(plan)];
  return { ...describeGraph(apply(FilterStream.input()), { format, notes }, host), apply };
}
