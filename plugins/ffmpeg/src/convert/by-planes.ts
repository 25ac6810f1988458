// Any plan, step for step, from filters that every build of FFmpeg has.

import { componentSize, type Plan, type VideoFormat } from '@studioswing/core';
import { type MixStep, type Term, toNumber } from '@studioswing/core/internal';
import { weightedSum } from '../graph/expressions.js';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { throughLight } from './light.js';
import { layoutOf } from './packing.js';
import { overshootOf, resamplePlane, resamples, roundingsOf, scaleAspect } from './resample.js';
import type { Bounded, Route } from './route.js';
import {
  addPlanes,
  gainFor,
  type InputPlane,
  inputPlanes,
  outputPicture,
  type OutputPlane,
  weighted,
  workingValue,
} from './working-planes.js';

/** Terms that share a filter are added first, so that it runs once. */
function byResampling(terms: readonly Term[]): Term[][] {
  const keyOf = ({ resampling }: Term): string => JSON.stringify(resampling);
  return [...new Set(terms.map(keyOf))].map((key) => terms.filter((term) => keyOf(term) === key));
}

/** A plane of the component's size, for a constant to be written over. */
function blankPlane([luma]: readonly InputPlane[], to: VideoFormat, component: number): FilterStream {
  const { width, height } = componentSize(to, component);
  if (width === luma.width && height === luma.height) return luma.stream;
  const [across, down] = layoutOf(to).subsampling;
  return luma.stream.filter('crop', { w: `ceil(iw/${across})`, h: `ceil(ih/${down})` });
}

function mix(step: MixStep, inputs: readonly InputPlane[], { to }: Plan): OutputPlane & Bounded {
  const { terms, clip } = step;
  const offset = toNumber(step.offset);
  const total = (of: (term: Term) => number): number => terms.reduce((sum, term) => sum + of(term), 0);
  const roundings = total(({ resampling }) => roundingsOf(resampling));
  if (terms.length <= 1 && roundings === 0) {
    const stream = terms.length === 0 ? blankPlane(inputs, to, step.component) : inputs[terms[0].component].stream;
    const products = terms.map(({ weight, component }) => [toNumber(weight), inputs[component].code] as const);
    return { stream, value: weightedSum(products, offset), clip, bound: 1 };
  }

  const atMiddle = ({ weight, component }: Term): number => toNumber(weight) * inputs[component].middle;
  const gain = gainFor(total((term) => Math.abs(atMiddle(term)) * overshootOf(term.resampling)));
  const groups = byResampling(terms);
  const sums = groups.map((group) => {
    const planes = group.map(({ weight, component }) => weighted(inputs[component], gain * toNumber(weight)));
    return resamplePlane(
      { ...planes[0], stream: addPlanes(planes.map(({ stream }) => stream)) },
      group[0].resampling,
      to,
    );
  });
  // Each table and each pass rounds by half a working unit at most.
  const error = groups.reduce(
    (sum, group) => sum + ((group.length + roundingsOf(group[0].resampling)) * overshootOf(group[0].resampling)) / 2,
    0,
  );
  const value = workingValue(gain, offset + total(atMiddle));
  return { stream: addPlanes(sums), value, clip, bound: Math.ceil(error / gain) };
}

export function byPlanes(input: FilterStream, plan: Plan, host: Host): Route {
  const inputs = inputPlanes(resamples(plan) ? scaleAspect(input, 1) : input, plan.from);
  const outputs = plan.steps.flatMap((step) =>
    step.kind === 'mix' ? [mix(step, inputs, plan)] : throughLight(step, inputs, plan, host),
  );
  return { stream: outputPicture(outputs, plan.to, host), bound: Math.max(...outputs.map(({ bound }) => bound)) };
}
