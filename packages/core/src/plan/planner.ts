import { type AffineMap, codeMap, type CodeSpace, decodeMap, encodeMap } from '../colour/code-map.js';
import { type CodeLimits, codeLevels } from '../colour/levels.js';
import { StudioswingError } from '../error.js';
import { alphaComponent, componentSubsampling, pixelFormats } from '../format/pixel-formats.js';
import { sitingOffsets } from '../format/siting.js';
import { isInterlaced, type VideoFormat } from '../format/video-format.js';
import { add, equals, multiply, one, ratio, zero } from '../maths/ratio.js';
import { type ChromaFilter, chromaFilterNames, filterPasses, type Grid } from './chroma-filters.js';
import { checkDynamicRange, defaultPreserve, lightChange } from './light-change.js';
import { isUnfiltered, type MixStep, type Plan, preserveNames, type Resampling, type Step } from './plan.js';

/** The choices that two formats leave open. */
export interface PlanOptions {
  /** `bilinear` (the default), `box` or `bt601`. */
  readonly chromaFilter?: string;
  /** `signal` or `light`. The default is `signal` among BT.601, BT.709 and sRGB, and `light` with BT.2020. */
  readonly preserve?: string;
}

type Side = 'input' | 'output';

function missingTag(side: Side, tag: string): StudioswingError {
  return new StudioswingError(
    'invalid-input',
    `The ${side}'s ${tag} is unknown, and this conversion depends on it.`,
    `Give the ${side} format a ${tag}, or let guessColour or planConversion fill it in.`,
  );
}

function isGrey({ pixelFormat }: VideoFormat): boolean {
  return pixelFormats[pixelFormat].family === 'grey';
}

function colourComponents(format: VideoFormat): number[] {
  return isGrey(format) ? [0] : [0, 1, 2];
}

function codeSpace({ matrix, range, pixelFormat }: VideoFormat, side: Side): CodeSpace {
  if (matrix === 'unknown') throw missingTag(side, 'matrix');
  if (range === 'unknown') throw missingTag(side, 'range');
  return { matrix, range, depth: pixelFormats[pixelFormat].depth };
}

/** Grey has no chroma samples. They would all be neutral, so their part of a map is a constant. */
function readingFrom(format: VideoFormat, map: AffineMap): AffineMap {
  if (!isGrey(format)) return map;
  const neutral = ratio(codeLevels('full', pixelFormats[format.pixelFormat].depth).chroma.zero);
  return {
    weights: map.weights.map(([luma]) => [luma, zero, zero]),
    offsets: map.weights.map(([, cb, cr], row) => add(map.offsets[row], multiply(add(cb, cr), neutral))),
  };
}

/** The map that keeps R'G'B'. A matrix that cancels out need not be known, nor be one that we can convert. */
function signalMap(from: VideoFormat, to: VideoFormat): AffineMap {
  const cancels = from.matrix !== 'rgb' && (from.matrix === to.matrix || (isGrey(from) && to.matrix !== 'rgb'));
  const source = cancels || isGrey(from) ? ({ ...from, matrix: 'bt709' } as const) : from;
  const target = cancels ? ({ ...to, matrix: 'bt709' } as const) : to;
  return readingFrom(from, codeMap(codeSpace(source, 'input'), codeSpace(target, 'output')));
}

/** Finds the filters from one input component's positions to one output component's. */
export function resampler(
  from: VideoFormat,
  to: VideoFormat,
  filter: ChromaFilter,
): (input: number, output: number) => Resampling {
  const axes = ['horizontal', isInterlaced(from) ? 'fields' : 'vertical'] as const;

  function grid(format: VideoFormat, component: number, axis: number): Grid {
    const factor = componentSubsampling(pixelFormats[format.pixelFormat], component)[axis];
    const offset = factor === 1 ? 0 : format.siting === 'unknown' ? NaN : sitingOffsets[format.siting][axis];
    return { factor, offset };
  }

  return (input: number, output: number): Resampling => {
    const [horizontal, vertical] = axes.map((name, axis) => {
      const [source, target] = [grid(from, input, axis), grid(to, output, axis)];
      if (source.factor === target.factor && Object.is(source.offset, target.offset)) return [];
      if (Number.isNaN(source.offset)) throw missingTag('input', 'siting');
      if (Number.isNaN(target.offset)) throw missingTag('output', 'siting');
      return filterPasses(source, target, filter, name);
    });
    return { horizontal, vertical };
  };
}

function allCodes({ pixelFormat }: VideoFormat): CodeLimits {
  return codeLevels('full', pixelFormats[pixelFormat].depth).limits;
}

function pictureCodes(format: VideoFormat): CodeLimits {
  return codeLevels(format.range === 'limited' ? 'limited' : 'full', pixelFormats[format.pixelFormat].depth).limits;
}

/** Whether a step only copies a component, or fills it with one value. */
export function movesCodesOnly({ terms, offset }: MixStep): boolean {
  return terms.every(
    ({ weight, resampling }) =>
      terms.length === 1 && equals(weight, one) && equals(offset, zero) && isUnfiltered(resampling),
  );
}

/** The steps that keep R'G'B', even where they would change nothing. */
export function signalSteps(from: VideoFormat, to: VideoFormat, filter: ChromaFilter): MixStep[] {
  const { weights, offsets } = signalMap(from, to);
  const resampling = resampler(from, to, filter);
  const steps = colourComponents(to).map((output): MixStep => {
    const terms = weights[output].flatMap((weight, input) =>
      equals(weight, zero) ? [] : [{ component: input, resampling: resampling(input, output), weight }],
    );
    return { kind: 'mix', component: output, terms, offset: offsets[output], clip: pictureCodes(to) };
  });
  // A plan that only repacks passes even the reserved codes through.
  return steps.every(movesCodesOnly) ? steps.map((step) => ({ ...step, clip: allCodes(to) })) : steps;
}

function colourSteps(from: VideoFormat, to: VideoFormat, filter: ChromaFilter, throughLight: boolean): Step[] {
  const change = throughLight ? lightChange(from, to) : undefined;
  if (!change) return signalSteps(from, to, filter);
  const resampling = resampler(from, to, filter);
  return [
    {
      kind: 'light',
      up: colourComponents(from).map((component) => resampling(component, 0)),
      decode: readingFrom(from, decodeMap(codeSpace(from, 'input'))),
      ...change,
      encode: encodeMap(codeSpace(to, 'output')),
      down: colourComponents(to).map((component) => resampling(0, component)),
      clip: pictureCodes(to),
    },
  ];
}

/** Alpha is rescaled as full range. A picture that had none is opaque. */
function alphaSteps(from: VideoFormat, to: VideoFormat): MixStep[] {
  const [had, has] = [from, to].map(({ pixelFormat }) => pixelFormats[pixelFormat].components.length > alphaComponent);
  if (!has) return [];
  const clip = allCodes(to);
  const term = {
    component: alphaComponent,
    resampling: { horizontal: [], vertical: [] },
    weight: ratio(clip.max, allCodes(from).max),
  };
  const sum = had ? { terms: [term], offset: zero } : { terms: [], offset: ratio(clip.max) };
  return [{ kind: 'mix', component: alphaComponent, ...sum, clip }];
}

/** Plans the conversion between two formats. It guesses nothing: a tag that it needs and lacks is an error. */
export function plan(from: VideoFormat, to: VideoFormat, options: PlanOptions = {}): Plan {
  if (from.width !== to.width || from.height !== to.height) {
    throw new StudioswingError(
      'unsupported',
      `A conversion cannot change the size, from ${from.width}x${from.height} to ${to.width}x${to.height}.`,
      'Scale the picture in a step of its own.',
    );
  }
  checkDynamicRange(from, to);
  const chromaFilter = chromaFilterNames.parse(options.chromaFilter ?? 'bilinear', '--chroma-filter');
  const preserve = preserveNames.parse(options.preserve ?? defaultPreserve(from, to), '--preserve');

  const steps = [...colourSteps(from, to, chromaFilter, preserve === 'light'), ...alphaSteps(from, to)];
  const unchanged =
    from.pixelFormat === to.pixelFormat && steps.every((step) => step.kind === 'mix' && movesCodesOnly(step));
  return { from, to, chromaFilter, preserve, steps: unchanged ? [] : steps };
}
