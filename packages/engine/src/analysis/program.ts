import { codeLevels, type CodeLimits, type LegalizePlan, pixelFormats, type Range } from '@studioswing/core';
import { type FilterPass, isChroma, isInterlaced, maxDimension, r103 } from '@studioswing/core/internal';
import { reachOf } from '../kernels/filtering.js';
import { levelBits } from '../kernels/gamut.js';
import { fillKernel, packPair, repeatEdges, times } from '../kernels/packing.js';
import { everySample } from '../legalize/recipe.js';
import { type ProgramBuilder, underTaps } from '../program/builder.js';
import { scratch, type Stream } from '../program/program.js';
import { colourExcursionKernel, excursionArguments, lumaAcross, lumaExcursionKernel } from './excursions.js';
import { clearBlockPastEnd, levelArguments, levelsKernel } from './levels.js';
import { smoothDownArguments, smoothDownKernel, thenSmoothed } from './smoothing.js';
import { totalsBytes } from './totals.js';

/** From black to white; or, for Cb and Cr, from one full colour to its opposite. */
export function nominalCodes(range: Range, depth: number, ofChroma: boolean): CodeLimits {
  const { luma, chroma, limits } = codeLevels(range, depth);
  if (range === 'full') return limits;
  const min = ofChroma ? chroma.zero - chroma.span / 2 : luma.zero;
  return { min, max: min + (ofChroma ? chroma : luma).span };
}

/** How many components a format has besides alpha. */
export function colourCount({ format }: LegalizePlan): number {
  return Math.min(pixelFormats[format.pixelFormat].components.length, 3);
}

/** The arguments that depend on the limits, the matrix and the range: those of the last stages, in their order. */
export function limitArguments(plan: LegalizePlan): Int32Array[] {
  const { format, clip, chroma } = plan;
  const layout = pixelFormats[format.pixelFormat];
  const [range, depth] = [format.range as Range, layout.depth];
  const allowed = codeLevels(range, depth).limits;
  return [
    ...times(chroma ? 1 : colourCount(plan), () => excursionArguments(clip, depth, chroma?.gamut)),
    ...times(colourCount(plan), (index) =>
      levelArguments(nominalCodes(range, depth, isChroma(layout, index)), allowed),
    ),
  ];
}

/** Adds the vertical filter, scaled so that the horizontal one, which is still to come, gives `bits` bits. */
function smoothDown(
  builder: ProgramBuilder,
  codes: Stream,
  depth: number,
  [up, across]: readonly FilterPass[],
  bits: number,
): Stream {
  const vertical = thenSmoothed(up, r103.verticalTaps);
  const output = { ...scratch({ ...codes, down: 1 }), margins: repeatEdges(2, reachOf(across)) };
  const args = smoothDownArguments(vertical, depth, bits - Math.log2(across.gain));
  builder.stages.push({
    kernel: smoothDownKernel,
    inputs: underTaps(codes, vertical),
    outputs: [output],
    vertical,
    args,
  });
  return output;
}

/**
 * Adds the stages that measure streams of codes against a legalisation's limits. Their output has a plane of totals
 * for each component, which must have a stride of zero and start as zeros.
 */
export function addAnalysis(builder: ProgramBuilder, components: readonly Stream[], plan: LegalizePlan): void {
  const { format, chroma } = plan;
  const { depth } = pixelFormats[format.pixelFormat];
  const codes = components.slice(0, colourCount(plan));
  const everyRow = { ...everySample, fields: times(isInterlaced(format) ? 2 : 1, () => everySample.fields[0]) };

  const masks = codes.map((stream) => {
    const mask = { ...scratch({ ...stream, down: maxDimension }), margins: clearBlockPastEnd };
    return builder.add(fillKernel, [], [mask], Int32Array.of(packPair(-1)));
  });
  const lumas = (chroma ? codes.slice(0, 1) : codes).map((stream) =>
    smoothDown(builder, stream, depth, [everyRow, lumaAcross], levelBits),
  );
  const across = thenSmoothed(chroma?.upsampling.horizontal.at(0) ?? everySample, r103.horizontalTaps);
  const colour = codes
    .slice(lumas.length)
    .map((stream) => smoothDown(builder, stream, depth, [chroma?.upsampling.vertical.at(0) ?? everyRow, across], 16));

  const excursionKernel = chroma ? colourExcursionKernel(across) : lumaExcursionKernel;
  const counters = [
    ...lumas.map((luma, plane) => ({ kernel: excursionKernel, inputs: [masks[plane], luma, ...colour], plane })),
    ...codes.map((stream, plane) => ({ kernel: levelsKernel, inputs: [stream, masks[plane]], plane })),
  ];
  limitArguments(plan).forEach((args, index) => {
    const { kernel, inputs, plane } = counters[index];
    const totals = scratch({ across: maxDimension, down: codes[plane].down, bytes: totalsBytes });
    builder.add(kernel, inputs, [{ ...totals, place: 'output', plane }, scratch(codes[plane])], args);
  });
}
