// One pass of the legaliser's rule for chroma, on 16-bit grey planes.

import type { LegalizePlan } from '@studioswing/core';
import type { Gamut } from '@studioswing/core/internal';
import { blend, leastOfPixels, resamplePlane } from '../convert/resample.js';
import { addPlanes, type InputPlane, weighted, workingSwing, workingZero } from '../convert/working-planes.js';
import { weightedSum } from '../graph/expressions.js';
import type { FilterStream } from '../graph/stream.js';

type ChromaPlan = Required<LegalizePlan>;

/** Working units to a code of luma. `divide` overflows unless its dividend is below 32768. */
function gainOf({ neutral, bluePerCb }: Gamut): number {
  return workingSwing / (neutral * Math.max(2, bluePerCb));
}

/** How many codes beyond the limits R', G' or B' can be left: by the rounding of the codes, and of the working values. */
export function worstExcess(gamut: Gamut): number {
  const workingError = 8;
  return Math.ceil(gamut.tolerance + workingError / gainOf(gamut));
}

function table(plane: FilterStream, c0: string): FilterStream {
  return plane.filter('lut', { c0 });
}

/** The part of its saturation that each pixel can keep, with 65535 for all of it. `luma` is clipped already. */
function saturationKept([luma, cb, cr]: readonly InputPlane[], { format, chroma }: ChromaPlan): FilterStream {
  const { gamut, upsampling } = chroma;
  const chromaGain = 2 ** Math.floor(Math.log2(workingSwing / gamut.neutral));
  const [blue, red] = [cb, cr].map((plane) => resamplePlane(weighted(plane, chromaGain), upsampling, format));
  const gain = gainOf(gamut);
  const times = (plane: FilterStream, weight: number): FilterStream =>
    table(plane, weightedSum([[(weight * gain) / chromaGain, `(val-${workingZero})`]], workingZero + 0.5));
  const differences = [
    times(red, gamut.redPerCr),
    addPlanes([times(blue, gamut.greenPerCb), times(red, gamut.greenPerCr)]),
    times(blue, gamut.bluePerCb),
  ];

  // How far the highest of R', G' and B' lies above Y', and how far it may; then the same for the lowest.
  const sides = [
    {
      reach: table(blend('lighten', ...differences), `val-${workingZero}`),
      room: weightedSum([[-gain, luma.code]], gain * gamut.max + 0.5),
    },
    {
      reach: table(blend('darken', ...differences), `${workingZero}-val`),
      room: weightedSum([[gain, luma.code]], 0.5 - gain * gamut.min),
    },
  ].map(({ reach, room }) => ({ reach, room: table(luma.stream, room) }));
  const excess = blend('lighten', ...sides.map(({ reach, room }) => blend('subtract', reach, room)));
  const illegal = table(excess, `gt(val,${Math.round(gain * gamut.tolerance)})*${workingZero}`);
  // A legal pixel's reach becomes zero, and `divide` takes division by zero as the greatest value.
  return blend('darken', ...sides.map(({ reach, room }) => blend('divide', room, blend('darken', reach, illegal))));
}

/** Cb and Cr, each sample scaled towards neutral by the least that any of its pixels can keep. */
export function desaturate(planes: readonly InputPlane[], plan: ChromaPlan): InputPlane[] {
  const [luma, ...chroma] = planes;
  const kept = leastOfPixels({ ...luma, stream: saturationKept(planes, plan) }, plan.chroma.upsampling, chroma[0]);
  const neutral = table(kept, String(workingZero));
  const gain = workingZero / 2 / plan.chroma.gamut.neutral;
  return chroma.map((plane) => ({
    ...plane,
    stream: neutral.filter('maskedmerge', {}, weighted(plane, gain).stream, kept),
    code: `floor(${weightedSum([[1 / gain, `(val-${workingZero})`]], plane.middle + 0.5)})`,
  }));
}
