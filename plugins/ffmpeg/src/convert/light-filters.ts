// Two ways to take a 16-bit picture through linear light, with its curves mirrored below zero.

import { type Curve, curves } from '@studioswing/core';
import { decimal, weightedSum } from '../graph/expressions.js';
import type { FilterOptions } from '../graph/filter.js';
import type { FilterStream } from '../graph/stream.js';
import { workingZero } from './working-planes.js';

type Weights = readonly (readonly number[])[];

/** From three working values to three others. The fields are in the order of the work. */
export interface LightMap {
  /** How many working units lie between black and white, in the input. */
  readonly white: number;
  /** From distances to the working zero, in whites, to R'G'B' less `grey`. */
  readonly decode: Weights;
  /** The R', G' and B' that three working zeros stand for. */
  readonly grey: number;
  readonly fromCurve: Curve;
  readonly gamut: Weights;
  readonly toCurve: Curve;
  /** From R'G'B' to distances from the working zero. */
  readonly encode: Weights;
}

const channels = ['r', 'g', 'b'];
const fullScale = 2 * workingZero - 1;

/** zimg's `bt709` transfer is the display's curve, BT.1886. */
export function zscaleTransfer({ name }: Curve): string {
  return { [curves.srgb.name]: 'iec61966-2-1', [curves.linear.name]: 'linear' }[name] ?? 'bt709';
}

function zscale(stream: FilterStream, pixelFormat: string, tin = 'linear', t = 'linear'): FilterStream {
  const options = { min: 'gbr', m: 'gbr', rin: 'pc', r: 'pc', pin: 'bt709', p: 'bt709', tin, t, agamma: false };
  return stream.filter('zscale', options).filter('format', { pix_fmts: pixelFormat });
}

function mixChannels(stream: FilterStream, weights: Weights, factor = 1): FilterStream {
  const entries = weights.flatMap((row, output) =>
    row.map((weight, input) => [channels[output] + channels[input], decimal(weight * factor)]),
  );
  return stream.filter('colorchannelmixer', Object.fromEntries(entries) as FilterOptions);
}

/** `(value - black) * gain`. `exposure` is the stock filter that can add to a float without clipping it. */
function subtract(stream: FilterStream, black: number, gain = 1): FilterStream {
  return stream.filter('exposure', { exposure: decimal(-Math.log2(1 / gain + black)), black: decimal(black) });
}

/** zimg's curves stop at zero. The curve of a value, less the curve of its negative, goes on. */
function mirrored(stream: FilterStream, from: Curve, to: Curve): FilterStream {
  const [tin, t] = [from, to].map(zscaleTransfer);
  if (tin === t) return stream;
  const negative = stream.filter('colorchannelmixer', { rr: -1, gg: -1, bb: -1 });
  const [above, below] = [stream, negative].map((each) => zscale(each, 'gbrpf32le', tin, t));
  return above.filter('mix', { weights: '1 -1', scale: 1 }, below);
}

export function inFloatFilters(picture: FilterStream, map: LightMap): FilterStream {
  const zero = workingZero / fullScale;
  const centred = subtract(zscale(picture, 'gbrpf32le'), zero, fullScale / map.white);
  const signal = subtract(mixChannels(centred, map.decode), -map.grey);
  const light = mixChannels(mirrored(signal, map.fromCurve, curves.linear), map.gamut);
  const encoded = mixChannels(mirrored(light, curves.linear, map.toCurve), map.encode, 1 / fullScale);
  return zscale(subtract(encoded, -zero), 'gbrp16le');
}

/** The expression for the light of a signal. `signal` appears several times in it. */
export function lightOf({ exponent, lift, toeSlope, toeEnd }: Curve, signal: string): string {
  if (toeEnd === Infinity) return signal;
  const base = weightedSum([[1 / (1 + lift), `abs(${signal})`]], lift / (1 + lift));
  const power = `sgn(${signal})*pow(${base},${decimal(exponent)})`;
  return toeEnd === 0 ? power : `if(lt(abs(${signal}),${toeEnd}),${signal}/${toeSlope},${power})`;
}

/** The inverse of `lightOf`. */
export function signalOf({ exponent, lift, toeSlope, toeEnd }: Curve, light: string): string {
  if (toeEnd === Infinity) return light;
  const power = `sgn(${light})*(${weightedSum([[1 + lift, `pow(abs(${light}),1/${decimal(exponent)})`]], -lift)})`;
  return toeEnd === 0 ? power : `if(lt(abs(${light})*${toeSlope},${toeEnd}),${light}*${toeSlope},${power})`;
}

/** Evaluates the whole change for each sample, in doubles. It is slow. */
export function perPixel(picture: FilterStream, map: LightMap): FilterStream {
  const sumOf = (row: readonly number[], first: number, constant = 0): string =>
    weightedSum(
      row.map((weight, index) => [weight, `ld(${first + index})`]),
      constant,
    );
  const store = (first: number, values: readonly string[]): string[] =>
    values.map((value, index) => `st(${first + index},${value})`);
  const applyCurve = (curve: (value: string) => string): string[] =>
    store(
      3,
      [3, 4, 5].map((at) => curve(`ld(${at})`)),
    );
  const shared = [
    ...store(
      0,
      channels.map((channel) => `(${channel}(X,Y)-${workingZero})/${map.white}`),
    ),
    ...store(
      3,
      map.decode.map((row) => sumOf(row, 0, map.grey)),
    ),
    ...applyCurve((signal) => lightOf(map.fromCurve, signal)),
    ...store(
      0,
      map.gamut.map((row) => sumOf(row, 3)),
    ),
    ...store(
      3,
      [0, 1, 2].map((at) => signalOf(map.toCurve, `ld(${at})`)),
    ),
  ];
  const [r, g, b] = map.encode.map((row) =>
    [...shared, `clip(${sumOf(row, 3, workingZero + 0.5)},0,${fullScale})`].join(';'),
  );
  return picture.filter('geq', { r, g, b, interpolation: 'nearest' });
}
