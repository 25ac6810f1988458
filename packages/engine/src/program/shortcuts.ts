// The conversions that have fused kernels. Each function here returns undefined for a plan that is not of its kind,
// or whose sums cannot be proven exact in as few limbs as its kernels have.
import { codeLevels, pixelFormats, type PixelLayout, type Plan } from '@studioswing/core';
import {
  equals,
  type FilterPass,
  gainOf,
  isUnfiltered,
  type MixStep,
  one,
  type Resampling,
} from '@studioswing/core/internal';
import { reachOf, tapsByPhase, verticalArguments, verticalKernel } from '../kernels/filtering.js';
import {
  centredArguments,
  chromaKernel,
  correctLumaKernel,
  fusedArguments,
  lumaFromRgbKernel,
  pairBytes,
  pairDifferencesKernel,
  pairKernel,
} from '../kernels/fused.js';
import { narrow } from '../kernels/lanes.js';
import { type Limbs, narrowLimbBits } from '../kernels/mixing.js';
import { repeatEdges } from '../kernels/packing.js';
import { chromaUnit, toRgbKernel } from '../kernels/to-rgb.js';
import { codeExtent, planeStream, ProgramBuilder, slotArguments, slotBytesOf, underTaps } from './builder.js';
import {
  cut,
  type ExactSum,
  exactSum,
  isWithinBound,
  type LimbShape,
  narrowShape,
  needsBias,
  rounded,
} from './fixed-point.js';
import { provenByNearTies } from './near-ties.js';
import { type Operand, type Program, scratch, type Stage, type Stream } from './program.js';
import { rgbWeights } from './rgb-weights.js';

const [y, cb, cr] = [0, 1, 2];
const [red, green, blue] = [0, 1, 2];

interface Job {
  readonly source: PixelLayout;
  readonly target: PixelLayout;
  readonly steps: readonly MixStep[];
  readonly builder: ProgramBuilder;
}

/** Planar or semi-planar 4:2:0 or 4:2:2, shallow enough for 16-bit sums. */
export function hasHalfWidthChroma({ family, subsampling, planes, components, depth }: PixelLayout): boolean {
  return family === 'ycbcr' && subsampling[0] === 2 && planes[0] === 'Y' && components.length === 3 && depth <= 10;
}

export function hasFourByteRgb({ family, planes, depth }: PixelLayout): boolean {
  return family === 'rgb' && planes[0].length === 4 && depth === 8;
}

/** Which inputs each colour component is made from: `02 012 01` is R'G'B' from Y'CbCr. */
function inputsOf(steps: readonly MixStep[]): string {
  return steps
    .slice(0, 3)
    .map(({ terms }) => terms.map(({ component }) => component).join(''))
    .join(' ');
}

/** A step's sum over these input components, in this order. */
function sumOf(step: MixStep, inputs: readonly number[], depth: number): ExactSum {
  const terms = step.terms.filter(({ component }) => inputs.includes(component));
  const sum = exactSum({ ...step, terms }, depth);
  const places = inputs.map((input) => terms.findIndex(({ component }) => component === input));
  return {
    ...sum,
    weights: places.map((at) => sum.weights[at] ?? 0n),
    ranges: places.map((at) => sum.ranges[at] ?? { min: 0, max: 0 }),
  };
}

function provenLimbs(sum: ExactSum, shape: LimbShape, limbCount: number): Limbs | undefined {
  const candidate = rounded(sum, shape, limbCount);
  const canSearch = sum.weights.length === 2 && sum.ranges[0].min === 0;
  const proven = isWithinBound(candidate) ? candidate : canSearch && provenByNearTies(sum, candidate);
  return proven ? cut(proven, shape, limbCount) : undefined;
}

/** Two limbs each, or else three, for sums that share a shift. */
function provenTogether(sums: readonly ExactSum[]): Limbs[] | undefined {
  if (sums.some(needsBias)) return undefined;
  const shape = { limbBits: narrowLimbBits, shift: Math.min(...sums.map((sum) => narrowShape(sum).shift)) };
  for (const limbCount of [2, 3]) {
    const limbs = sums.flatMap((sum) => provenLimbs(sum, shape, limbCount) ?? []);
    if (limbs.length === sums.length) return limbs;
  }
  return undefined;
}

/** Red and blue, in the order in which a format stores them. */
function outerColours({ components }: PixelLayout): number[] {
  return [red, blue].sort((a, b) => components[a].offset - components[b].offset);
}

/** Cb and Cr, in the order in which a format stores them. */
function storedChroma({ components }: PixelLayout): number[] {
  const placeOf = (component: number): number => 2 * components[component].plane + components[component].offset;
  return [cb, cr].sort((a, b) => placeOf(a) - placeOf(b));
}

function chromaPlanes(place: 'input' | 'output', layout: PixelLayout, order: readonly number[]): Stream[] {
  return [...new Set(order.map((component) => layout.components[component].plane))].map((plane) =>
    planeStream(place, layout, plane),
  );
}

function readPairs({ source, builder }: Job, order: readonly number[], centring?: Int32Array): Stream {
  const planes = chromaPlanes('input', source, order);
  const swaps = planes.length === 1 && order[0] !== storedChroma(source)[0];
  const kernel = pairKernel(
    { slotBytes: slotBytesOf(source), planeCount: planes.length },
    swaps,
    centring !== undefined,
  );
  const pairs = scratch({ ...codeExtent(source, cb), bytes: pairBytes });
  return builder.add(kernel, planes, [pairs], centring ?? slotArguments(source));
}

function forFilterAcross(pairs: Stream, pass: FilterPass): Stream {
  if (reachOf(pass) > 0) pairs.margins = repeatEdges(pairBytes, reachOf(pass));
  return pairs;
}

function filteredDown(builder: ProgramBuilder, pairs: Stream, pass: FilterPass): Stream {
  const phases = tapsByPhase(pass);
  const call = {
    kernel: verticalKernel(narrow, phases[0].length),
    args: phases.map((taps) => verticalArguments(narrow, taps)),
  };
  return builder.filter({ ...pass, axis: 'down' }, call, pairs, scratch({ ...pairs, down: pass.factor }));
}

/** The inputs of a kernel that takes luma, and the pairs of that row's height. A filter of one tap only picks a row. */
function lumaAndPairs(
  { source, builder }: Job,
  pairs: Stream,
  { horizontal, vertical }: Resampling,
): Pick<Stage, 'inputs' | 'vertical'> {
  const pass = vertical.at(0);
  const filters = pass !== undefined && pass.gain > 1;
  const rows = forFilterAcross(filters ? filteredDown(builder, pairs, pass) : pairs, horizontal[0]);
  const chroma: Operand[] = pass && !filters ? underTaps(rows, pass) : [{ stream: rows }];
  return { inputs: [{ stream: planeStream('input', source, 0) }, ...chroma], vertical: filters ? undefined : pass };
}

function writeChroma(
  { target, steps, builder }: Job,
  pairs: Stream,
  limbs: readonly Limbs[],
  down?: FilterPass,
): Program {
  const planes = chromaPlanes('output', target, storedChroma(target));
  const slotBytes = slotBytesOf(target);
  const kernel = chromaKernel({ slotBytes, planeCount: planes.length }, limbs[0].digits.length, down);
  builder.add(kernel, [pairs], planes, fusedArguments(slotArguments(target), limbs, steps[cb].clip, slotBytes));
  return builder.stages;
}

/** Another matrix, with the same range, slots and chroma positions. */
function changeMatrix(job: Job): Program | undefined {
  const { source, target, steps, builder } = job;
  const { terms, clip } = steps[y];
  if (source.slot !== target.slot || inputsOf(steps) !== '012 12 12' || !equals(terms[y].weight, one)) return undefined;
  if (!isUnfiltered(steps[cb].terms[0].resampling)) return undefined;

  const order = storedChroma(source);
  const luma = provenTogether([sumOf(steps[y], order, source.depth)]);
  const chroma = provenTogether(storedChroma(target).map((output) => sumOf(steps[output], order, source.depth)));
  if (!luma || !chroma || luma[0].shift < 16) return undefined;

  const pairs = readPairs(job, order);
  const { resampling } = terms[cb];
  const slotBytes = slotBytesOf(source);
  builder.stages.push({
    kernel: correctLumaKernel(slotBytes, resampling.horizontal[0], luma[0].digits.length),
    ...lumaAndPairs(job, pairs, resampling),
    outputs: [planeStream('output', target, 0)],
    args: [fusedArguments(slotArguments(source), luma, clip, slotBytes)],
  });
  return writeChroma(job, pairs, chroma);
}

function toRgb(job: Job): Program | undefined {
  const { source, target, steps, builder } = job;
  if (source.depth !== 8 || inputsOf(steps) !== '02 012 01' || steps[red].clip.min > 0) return undefined;
  const [before, after] = outerColours(target);
  const [low, high] = before === red ? [cr, cb] : [cb, cr];
  const args = rgbWeights([
    sumOf(steps[before], [y, low], 8),
    sumOf(steps[green], [y, low, high], 8),
    sumOf(steps[after], [y, high], 8),
  ]);
  if (!args) return undefined;

  const { resampling } = steps[green].terms[cb];
  const centring = centredArguments(codeLevels('full', 8).chroma.zero, chromaUnit / gainOf(resampling));
  builder.stages.push({
    kernel: toRgbKernel(resampling.horizontal[0], target.components[green].offset === 2),
    ...lumaAndPairs(job, readPairs(job, [low, high], centring), resampling),
    outputs: [planeStream('output', target, 0)],
    args: [args],
  });
  return builder.stages;
}

/** The kernel has a filter's taps built in, unless they change from field to field. */
function readDifferences(job: Job, pixels: Stream, pass?: FilterPass): Stream {
  const { source, builder } = job;
  if (pass?.fields.length === 2) return filteredDown(builder, readDifferences(job, pixels), pass);
  const kernel = pairDifferencesKernel(source.components[green].offset, pass?.fields[0][0].taps ?? [1]);
  const pairs = scratch({ across: 1, down: pass?.factor ?? 1, bytes: pairBytes });
  if (!pass) return builder.add(kernel, [pixels], [pairs]);
  return builder.filter({ ...pass, axis: 'down' }, { kernel, args: [new Uint8Array()] }, pixels, pairs);
}

function fromRgb(job: Job): Program | undefined {
  const { source, target, steps, builder } = job;
  if (target.depth !== 8 || inputsOf(steps) !== '012 012 012') return undefined;
  const order = [0, 2, 1, 3].map((slot) => source.components.slice(0, 3).findIndex(({ offset }) => offset === slot));
  const luma = provenTogether([sumOf(steps[y], order, 8)]);
  // A chroma sum's three weights add up to zero, so green's is spent on taking green from the other two.
  const chroma = provenTogether(
    storedChroma(target)
      .map((output) => sumOf(steps[output], outerColours(source), 8))
      .map((sum) => ({ ...sum, ranges: sum.ranges.map(({ max }) => ({ min: -max, max })) })),
  );
  if (!luma || !chroma) return undefined;

  const pixels = planeStream('input', source, 0);
  const lumaArguments = fusedArguments(slotArguments(target), luma, steps[y].clip, 1);
  builder.add(lumaFromRgbKernel(luma[0].digits.length), [pixels], [planeStream('output', target, 0)], lumaArguments);
  const { horizontal, vertical } = steps[cb].terms[0].resampling;
  const rows = readDifferences(job, pixels, vertical.at(0));
  return writeChroma(job, forFilterAcross(rows, horizontal[0]), chroma, horizontal[0]);
}

/** A program of fused kernels, if the plan is one of the common ones. */
export function shortcutProgram({ from, to, steps }: Plan): Program | undefined {
  if (!steps.every((step) => step.kind === 'mix')) return undefined;
  const [source, target] = [pixelFormats[from.pixelFormat], pixelFormats[to.pixelFormat]];
  const job = { source, target, steps, builder: new ProgramBuilder() };
  if (hasFourByteRgb(source)) return hasHalfWidthChroma(target) ? fromRgb(job) : undefined;
  if (!hasHalfWidthChroma(source)) return undefined;
  if (hasFourByteRgb(target)) return toRgb(job);
  return hasHalfWidthChroma(target) ? changeMatrix(job) : undefined;
}
