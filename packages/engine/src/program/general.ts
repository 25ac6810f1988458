import { type CodeLimits, pixelFormats, type Plan } from '@studioswing/core';
import {
  gainOf,
  isUnfiltered,
  type LightStep,
  type MixStep,
  movesCodesOnly,
  type Resampling,
  roundHalfUp,
} from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { type Lanes, sampleBytes } from '../kernels/filtering.js';
import { lightArguments, lightKernel } from '../kernels/light.js';
import {
  mostNarrowLimbs,
  narrowMixArguments,
  narrowMixKernel,
  signBias,
  wideMixArguments,
  wideMixKernel,
} from '../kernels/mixing.js';
import { times } from '../kernels/packing.js';
import { codeExtent, ProgramBuilder, startsNarrow } from './builder.js';
import { boundedLimbs, type ExactSum, exactSum, fitsNarrowLanes, narrowShape, wideShape } from './fixed-point.js';
import { type Program, scratch, type Stream } from './program.js';

const unfiltered: Resampling = { horizontal: [], vertical: [] };

/** The mix kernel for 16-bit lanes and its arguments, if the sum fits them. */
function narrowMix(sum: ExactSum, clip: CodeLimits): { kernel: Kernel; args: Int32Array } | undefined {
  if (!fitsNarrowLanes(sum)) return undefined;
  const inputBias = signBias(sum.ranges[0]);
  const biased = {
    ...sum,
    constant: sum.constant + BigInt(inputBias) * sum.weights[0] - BigInt(signBias(clip)) * sum.denominator,
    ranges: sum.ranges.map(({ min, max }) => ({ min: min - inputBias, max: max - inputBias })),
  };
  const shape = narrowShape(biased);
  const limbs = shape.shift < 0 ? undefined : boundedLimbs(biased, shape);
  if (!limbs || limbs.digits.length > mostNarrowLimbs) return undefined;
  return {
    kernel: narrowMixKernel(sum.weights.length, limbs.digits.length),
    args: narrowMixArguments(limbs, inputBias, clip),
  };
}

/** The bits that a sum shifts its one input down by, if rounding that is all it does. */
function shiftOf({ weights, constant, denominator }: ExactSum): number | undefined {
  const bits = Math.log2(Number(denominator));
  return weights.length === 1 && weights[0] === 1n && 2n * constant === denominator && Number.isInteger(bits)
    ? bits
    : undefined;
}

/** The program that serves every plan: unpack, filter, mix and pack, a stage for each. */
export function generalProgram({ from, to, steps }: Plan): Program {
  const [source, target] = [pixelFormats[from.pixelFormat], pixelFormats[to.pixelFormat]];
  const builder = new ProgramBuilder();
  const codes = builder.read(source);

  const made = new Map<string, Stream>();
  function sums(lanes: Lanes, component: number, resampling: Resampling): Stream {
    const key = JSON.stringify([lanes, component, resampling]);
    const make = (): Stream => {
      if (lanes === 'wide' && startsNarrow(resampling, source.depth)) {
        return builder.resampleToWide(codes[component], resampling);
      }
      if (!isUnfiltered(resampling)) {
        return builder.resample(lanes, sums(lanes, component, unfiltered), resampling);
      }
      return lanes === 'wide' ? builder.widen(codes[component]) : codes[component];
    };
    const stream = made.get(key) ?? make();
    made.set(key, stream);
    return stream;
  }

  function mix(step: MixStep): Stream {
    const { terms, clip } = step;
    if (terms.length === 0) {
      return builder.constant(Math.max(clip.min, Math.min(Number(roundHalfUp(step.offset)), clip.max)));
    }
    if (movesCodesOnly(step) && clip.min === 0 && clip.max >= 2 ** source.depth - 1) return codes[terms[0].component];

    const sum = exactSum(step, source.depth);
    const [{ component, resampling }] = terms;
    const shift = shiftOf(sum);
    if (shift && resampling.horizontal.length === 1 && startsNarrow(resampling, source.depth) && signBias(clip) === 0) {
      return builder.resampleToCodes(codes[component], resampling, shift, clip);
    }

    const narrow = narrowMix(sum, clip);
    const inputs = terms.map((term) => sums(narrow ? 'narrow' : 'wide', term.component, term.resampling));
    const output = [scratch(codeExtent(target, step.component))];
    return narrow
      ? builder.add(narrow.kernel, inputs, output, narrow.args)
      : builder.add(
          wideMixKernel(terms.length),
          inputs,
          output,
          wideMixArguments(boundedLimbs(sum, wideShape(sum)), clip),
        );
  }

  function throughLight(step: LightStep): Stream[] {
    const upsampled = step.up.map((resampling, component) => sums('wide', component, resampling));
    const unrounded = times(3, () => scratch({ across: 1, down: 1, bytes: sampleBytes.wide }));
    // Grey has one row. It stands in for the other two, under weights of zero.
    builder.add(
      lightKernel,
      times(3, (index) => upsampled[index] ?? upsampled[0]),
      unrounded,
      lightArguments(step),
    );
    return step.down.map((resampling, component) => {
      const rounding = { limbBits: 0, shift: 0, digits: [[0.5, 1 / gainOf(resampling)]] };
      const filtered = builder.resample('wide', unrounded[component], resampling);
      return builder.add(
        wideMixKernel(1),
        [filtered],
        [scratch(codeExtent(target, component))],
        wideMixArguments(rounding, step.clip),
      );
    });
  }

  builder.write(
    target,
    steps.flatMap((step) => (step.kind === 'mix' ? [mix(step)] : throughLight(step))),
  );
  return builder.stages;
}
