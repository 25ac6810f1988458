import { createFrame, type Frame, frameChecker } from '../format/frame.js';
import { componentSize, type Size } from '../format/geometry.js';
import { pixelFormats } from '../format/pixel-formats.js';
import { readSamples, writeSamples } from '../format/samples.js';
import type { FilterPass } from '../plan/chroma-filters.js';
import { gainOf } from '../plan/plan.js';
import { resample, tapsAt } from '../reference/resample.js';
import type { Gamut, LegalizePlan } from './plan.js';

/** Each operation is rounded to single precision, as a vector unit rounds it, so that the engine can match. */
const single = Math.fround;

/** The part of its saturation that a pixel can keep: 1 if it is legal. Cb and Cr are measured from neutral. */
export function saturationKept(gamut: Gamut, luma: number, cb: number, cr: number): number {
  const red = single(gamut.redPerCr * cr);
  const green = single(single(gamut.greenPerCb * cb) + single(gamut.greenPerCr * cr));
  const blue = single(gamut.bluePerCb * cb);
  const [rise, fall] = [Math.max(red, green, blue), -Math.min(red, green, blue)];
  const [headroom, footroom] = [single(gamut.max - luma), single(luma - gamut.min)];
  if (rise <= single(headroom + gamut.tolerance) && fall <= single(footroom + gamut.tolerance)) return 1;
  return Math.min(single(headroom / rise), single(footroom / fall));
}

/** For each pixel along an axis, the chroma samples that it is interpolated from. */
function contributors(passes: readonly FilterPass[], pixels: number, samples: number): number[][] {
  return Array.from({ length: pixels }, (_, pixel) =>
    passes.length === 0 ? [pixel] : tapsAt(passes[0], pixel, samples).map(({ index }) => index),
  );
}

/** Scales each chroma sample by the least that any of its pixels can keep. Says whether any sample changed. */
function desaturate([luma, ...chroma]: Uint16Array[], size: Size, plan: Required<LegalizePlan>): boolean {
  const { format } = plan;
  const { gamut, upsampling } = plan.chroma;
  const [cb, cr] = chroma.map((values) => resample({ ...size, values }, upsampling, format).values);
  const gain = gainOf(upsampling);
  const columns = contributors(upsampling.horizontal, format.width, size.width);
  const rows = contributors(upsampling.vertical, format.height, size.height);

  const scales = new Float32Array(size.width * size.height).fill(1);
  luma.forEach((code, pixel) => {
    const kept = saturationKept(gamut, code, cb[pixel] / gain - gamut.neutral, cr[pixel] / gain - gamut.neutral);
    if (kept === 1) return;
    for (const row of rows[Math.floor(pixel / format.width)]) {
      for (const column of columns[pixel % format.width]) {
        scales[row * size.width + column] = Math.min(scales[row * size.width + column], kept);
      }
    }
  });

  let changed = false;
  for (const codes of chroma) {
    codes.forEach((code, sample) => {
      codes[sample] = Math.floor(single(single((code - gamut.neutral) * scales[sample]) + (gamut.neutral + 0.5)));
      changed ||= codes[sample] !== code;
    });
  }
  return changed;
}

/**
 * Legalises a picture, slowly (BT.601 §2.5.5). Every faster way is tested against this one.
 *
 * Luma is clipped, and chroma is then scaled towards neutral, which keeps hue. Where chroma is subsampled, a pixel may
 * be legal only because two samples of opposite hue cancel; scaling one of them exposes the other, so the scaling is
 * repeated until every pixel is legal. That ends, since samples only ever move towards neutral.
 */
export function legalizeReference(plan: LegalizePlan, input: Frame): Frame {
  const { format, clip, chroma } = plan;
  frameChecker(format, 'input')(input);
  const samples = readSamples(input);
  for (const codes of samples.slice(0, pixelFormats[format.pixelFormat].family === 'rgb' ? 3 : 1)) {
    codes.forEach((code, sample) => (codes[sample] = Math.max(clip.min, Math.min(code, clip.max))));
  }
  if (chroma) while (desaturate(samples.slice(0, 3), componentSize(format, 1), { ...plan, chroma }));
  const output = createFrame(format);
  writeSamples(output, samples);
  return output;
}
