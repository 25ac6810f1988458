// A change of primaries or transfer, between working planes at 4:4:4.

import { codeLevels, type Curve, type Matrix3, pixelFormats, type Plan, type VideoFormat } from '@studioswing/core';
import { gainOf, type LightStep, toNumber } from '@studioswing/core/internal';
import type { Host } from '../host/capabilities.js';
import { inFloatFilters, type LightMap, perPixel } from './light-filters.js';
import { extractPlanes, layoutOf, mergePlanes } from './packing.js';
import { overshootOf, resamplePlane, roundingsOf } from './resample.js';
import type { Bounded } from './route.js';
import { type InputPlane, type OutputPlane, weighted, workingSwing, workingValue } from './working-planes.js';

function scaled(matrix: Matrix3, factor: number): number[][] {
  return matrix.map((row) => row.map((weight) => toNumber(weight) * factor));
}

export function spanOf(format: VideoFormat): number {
  return codeLevels(format.range === 'full' ? 'full' : 'limited', layoutOf(format).depth).luma.span;
}

/** Colours outside the gamut can lie this many times as far from zero as white does. */
const widestExcursion = 2;

/** What single precision can lose of white's light, through a matrix. */
const floatError = 2 ** -22;

/** How much an error in a code can grow on its way through the matrix, the curve and the gamut. */
const errorGrowth = 16;

/** A power law is infinitely steep at black, so a small error in the light of one primary is a large one in its signal. */
export function errorNearBlack({ exponent, toeEnd, toeSlope }: Curve, lightError: number): number {
  return toeEnd > 0 ? lightError * toeSlope : lightError ** (1 / exponent);
}

/** `zscale` brings floats in and out, which the other float filters learnt in FFmpeg 5.1. */
export function hasFloatFilters(host: Host): boolean {
  return host.has('zscale') && host.since(5, 1);
}

export function throughLight(
  step: LightStep,
  inputs: readonly InputPlane[],
  { from, to }: Plan,
  host: Host,
): (OutputPlane & Bounded)[] {
  const { middle } = inputs[0];
  const gainIn = 2 ** Math.floor(Math.log2(workingSwing / middle / Math.max(...step.up.map(overshootOf))));
  const gainOut = workingSwing / (widestExcursion * spanOf(to));
  const [first, second = first, third = first] = step.up.map((resampling, component) =>
    resamplePlane(weighted(inputs[component], gainIn), resampling, to),
  );
  const map: LightMap = {
    white: gainIn * spanOf(from),
    decode: scaled(step.decode.weights, spanOf(from)),
    grey: step.decode.weights[0].reduce(
      (sum, weight) => sum + toNumber(weight) * middle,
      toNumber(step.decode.offsets[0]),
    ),
    fromCurve: step.fromCurve,
    gamut: scaled(step.gamut, 1),
    toCurve: step.toCurve,
    encode: scaled(step.encode.weights, gainOut),
  };
  const layout = pixelFormats.gbrp16le;
  const change = hasFloatFilters(host) ? inFloatFilters : perPixel;
  const changed = extractPlanes(change(mergePlanes([first, second, third], layout, host), map), layout);

  const roundedIn = step.up.some((resampling) => gainOf(resampling) > gainIn);
  const lightError = (hasFloatFilters(host) ? floatError : 0) + (roundedIn ? errorGrowth / map.white : 0);
  const curveError = spanOf(to) * errorNearBlack(step.toCurve, lightError);
  return step.down.map((resampling, component) => ({
    stream: resamplePlane({ stream: changed[component], width: to.width, height: to.height }, resampling, to),
    value: workingValue(gainOut, toNumber(step.encode.offsets[component])),
    clip: step.clip,
    bound: Math.ceil(curveError + ((1 + roundingsOf(resampling)) * overshootOf(resampling)) / 2 / gainOut),
  }));
}
