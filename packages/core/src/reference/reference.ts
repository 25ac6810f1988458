import type { AffineMap } from '../colour/code-map.js';
import { lightToSignal, signalToLight } from '../colour/curves.js';
import type { CodeLimits } from '../colour/levels.js';
import { copyFrame, createFrame, type Frame, frameChecker } from '../format/frame.js';
import { componentSize } from '../format/geometry.js';
import { readSamples, writeSamples } from '../format/samples.js';
import { add, divide, floorDivide, half, overCommonDenominator, ratio, toNumber, zero } from '../maths/ratio.js';
import { gainOf, type LightStep, type MixStep, type Plan } from '../plan/plan.js';
import { resample, type Samples } from './resample.js';

function clip(code: number, { min, max }: CodeLimits): number {
  return Math.max(min, Math.min(code, max));
}

/** Whole numbers all the way: the one division at the end is the one rounding. */
function mix(step: MixStep, inputs: readonly Samples[], { to }: Plan): Uint16Array {
  const sums = step.terms.map(({ component, resampling }) => resample(inputs[component], resampling, to).values);
  const { numerators, denominator } = overCommonDenominator([
    add(step.offset, half),
    ...step.terms.map(({ weight, resampling }) => divide(weight, ratio(gainOf(resampling)))),
  ]);
  const [constant, ...weights] = numerators;
  const { width, height } = componentSize(to, step.component);
  return new Uint16Array(width * height).map((_, sample) => {
    let total = constant;
    for (let term = 0; term < sums.length; term++) total += weights[term] * BigInt(sums[term][sample]);
    return clip(Number(floorDivide(total, denominator)), step.clip);
  });
}

function inFloats({ weights, offsets }: AffineMap): (input: readonly number[]) => number[] {
  const rows = weights.map((row, index) => [...row, offsets[index]].map(toNumber));
  return ([a, b = 0, c = 0]) => rows.map((row) => row[0] * a + row[1] * b + row[2] * c + row[3]);
}

/** Powers are irrational, so this step's reference is float64. */
function throughLight(step: LightStep, inputs: readonly Samples[], { to }: Plan): Uint16Array[] {
  const sums = step.up.map((resampling, component) => resample(inputs[component], resampling, to).values);
  const gains = step.up.map(gainOf);
  const decode = inFloats(step.decode);
  const changeGamut = inFloats({ weights: step.gamut, offsets: [zero, zero, zero] });
  const encode = inFloats(step.encode);

  const unrounded = step.down.map(() => new Float64Array(to.width * to.height));
  for (let pixel = 0; pixel < to.width * to.height; pixel++) {
    const signal = decode(sums.map((values, component) => values[pixel] / gains[component]));
    const light = changeGamut(signal.map((value) => signalToLight(step.fromCurve, value)));
    const codes = encode(light.map((value) => lightToSignal(step.toCurve, value)));
    unrounded.forEach((values, component) => (values[pixel] = codes[component]));
  }

  return step.down.map((resampling, component) => {
    const { values } = resample({ width: to.width, height: to.height, values: unrounded[component] }, resampling, to);
    const gain = gainOf(resampling);
    return Uint16Array.from(values, (sum) => clip(Math.floor(sum / gain + 0.5), step.clip));
  });
}

/** Runs a plan in exact arithmetic, slowly. Every faster way is tested against this one. */
export function runReference(plan: Plan, input: Frame): Frame {
  frameChecker(plan.from, 'input')(input);
  const output = createFrame(plan.to);
  if (plan.steps.length === 0) {
    copyFrame(input, output);
    return output;
  }
  const inputs = readSamples(input).map((values, component) => ({ ...componentSize(plan.from, component), values }));
  const outputs = plan.steps.flatMap((step) =>
    step.kind === 'mix' ? [mix(step, inputs, plan)] : throughLight(step, inputs, plan),
  );
  writeSamples(output, outputs);
  return output;
}
