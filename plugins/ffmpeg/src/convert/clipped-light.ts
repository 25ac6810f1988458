// How far `zscale` can be from a plan's change of light. It stops at zero where the plan's curves are mirrored, and
// reads its curves from tables.

import { lightToSignal, type Matrix3, type Plan, signalToLight } from '@studioswing/core';
import { type AffineMap, type LightStep, toNumber } from '@studioswing/core/internal';
import { errorNearBlack, spanOf } from './light.js';
import { layoutOf } from './packing.js';
import type { Route } from './route.js';

type Triple = readonly number[];

/** zimg's table covers signals up to this, in steps that leave this much error in the light of white. */
const table = { top: 1.5, lightError: 2 ** -14 };

/** Its table back from light is read by half-precision floats. */
const signalError = 2 ** -10;

function transform(matrix: Matrix3): (input: Triple) => number[] {
  const rows = matrix.map((row) => row.map(toNumber));
  return (input) => rows.map((row) => row[0] * input[0] + row[1] * input[1] + row[2] * input[2]);
}

function affine({ weights, offsets }: AffineMap): (input: Triple) => number[] {
  const weigh = transform(weights);
  return (input) => weigh(input).map((value, index) => value + toNumber(offsets[index]));
}

/** Points of a cube, its corners among them. */
function lattice(side: number): Triple[] {
  const count = 17;
  const along = Array.from({ length: count }, (_, index) => (side * index) / (count - 1));
  return along.flatMap((a) => along.flatMap((b) => along.map((c) => [a, b, c])));
}

/** Tries colours spread over all the input's codes. */
export function clippedLightBounds(step: LightStep, { from, to }: Plan): Omit<Route, 'stream'> {
  const [decode, changeGamut, encode] = [affine(step.decode), transform(step.gamut), affine(step.encode)];
  const convert = (signal: Triple, least: number, top: number): number[] => {
    const light = signal.map((value) => signalToLight(step.fromCurve, Math.max(least, Math.min(value, top))));
    return encode(changeGamut(light).map((value) => lightToSignal(step.toCurve, Math.max(least, value))));
  };
  const differences = lattice(2 ** layoutOf(from).depth - 1).flatMap((codes) => {
    const exact = convert(decode(codes), -Infinity, Infinity);
    // Only some processors use the table that has a top.
    return [table.top, Infinity].flatMap((top) =>
      convert(decode(codes), 0, top).map((code, component) => Math.abs(code - exact[component])),
    );
  });
  // Where the matrix subtracts, one primary's light can be the small difference of large ones.
  const subtracts = step.gamut.flat().some(({ num }) => num < 0n);
  const tableError = subtracts ? errorNearBlack(step.toCurve, table.lightError) : 0;
  const inGamut = spanOf(to) * (signalError + tableError);
  const worst = differences.reduce((most, difference) => Math.max(most, difference));
  return { bound: Math.min(Math.ceil(worst + inGamut), step.clip.max), boundInGamut: Math.ceil(inGamut) };
}
