import type { CodeSpace } from '../colour/code-map.js';
import { lumaWeights } from '../colour/matrices.js';
import { StudioswingError } from '../error.js';
import { alphaComponent, isSubsampled, pixelFormatNames, pixelFormats } from '../format/pixel-formats.js';
import type { VideoFormat } from '../format/video-format.js';
import { ratio } from '../maths/ratio.js';
import type { MixStep, Plan } from '../plan/plan.js';
import { plan } from '../plan/planner.js';
import { type IntegerMatrix, integerMatrix } from './integer-matrix.js';

function refusal(problem: string, remedy: string): StudioswingError {
  return new StudioswingError('unsupported', `--coefficient-bits models a matrix in hardware, but ${problem}.`, remedy);
}

function hasAlpha({ pixelFormat }: VideoFormat): boolean {
  return pixelFormats[pixelFormat].components.length > alphaComponent;
}

/** A format as the matrix sees it: planar 4:4:4, at the range and depth of `working`. */
function atMatrix(format: VideoFormat, working: VideoFormat, alpha: boolean): VideoFormat {
  const { depth } = pixelFormats[working.pixelFormat];
  const family = format.matrix === 'rgb' ? 'rgb' : 'ycbcr';
  const pixelFormat = pixelFormatNames.names.find((name) => {
    const layout = pixelFormats[name];
    const planar = layout.planes.length === alphaComponent + Number(alpha) && !isSubsampled(layout);
    return planar && layout.family === family && layout.depth === depth;
  });
  if (!pixelFormat) throw refusal(`it cannot keep alpha at ${depth} bits`, 'Choose a --pix-fmt without alpha.');
  return { ...format, pixelFormat, range: working.range, siting: 'unknown' };
}

function codeSpaceOf({ matrix, range, pixelFormat }: VideoFormat): CodeSpace {
  // A format that has been planned for has both tags.
  return { matrix, range, depth: pixelFormats[pixelFormat].depth } as CodeSpace;
}

function mixSteps({ rows, coefficientBits, inputZeros, clip }: IntegerMatrix): MixStep[] {
  const unit = 2 ** coefficientBits;
  const resampling = { horizontal: [], vertical: [] };
  return rows.map(({ coefficients, offset }, output) => ({
    kind: 'mix',
    component: output,
    terms: coefficients.flatMap((k, component) => (k === 0 ? [] : [{ component, resampling, weight: ratio(k, unit) }])),
    offset: ratio(
      coefficients.reduce((sum, k, j) => sum - k * inputZeros[j], offset * unit),
      unit,
    ),
    clip,
  }));
}

/**
 * A conversion as the hardware of BT.601 §2.5.4 does it, in plans to run one after another. The input is first rounded
 * to 4:4:4 at the range and depth of the Y'CbCr side. Then comes the matrix, with Annex 2's integer coefficients and a
 * rounding of its own. Chroma is subsampled last.
 */
export function planHardware(exact: Plan, coefficientBits: number): Plan[] {
  const { from, to, chromaFilter } = exact;
  if (exact.steps.some(({ kind }) => kind === 'light')) {
    throw refusal('this conversion goes through linear light', 'Add --preserve signal, or leave the option out.');
  }
  const [before, after] = [from, to].map(({ matrix }) => (matrix === 'unknown' ? undefined : lumaWeights[matrix]));
  if (before === after) {
    throw refusal('this conversion keeps the matrix that it has', 'Name another with --to or --pix-fmt.');
  }
  const working = to.matrix === 'rgb' ? from : to;
  const [input, output] = [from, to].map((format) => atMatrix(format, working, hasAlpha(from) && hasAlpha(to)));
  const [first, matrix, last] = [
    [from, input],
    [input, output],
    [output, to],
  ].map(([source, target]) => plan(source, target, { chromaFilter, preserve: 'signal' }));
  const integers = mixSteps(integerMatrix(codeSpaceOf(input), codeSpaceOf(output), coefficientBits));
  const steps = [...integers, ...matrix.steps.slice(alphaComponent)];
  return [first, { ...matrix, steps }, last].filter((each) => each.steps.length > 0);
}
