import { pixelFormats, type VideoFormat } from '@studioswing/core';
import { sitingNames, sitingOffsets } from '@studioswing/core/internal';
import type { Point } from '../card/layout.js';
import type { RepairStep } from '../findings/repair.js';
import { rounded } from '../reading/statistics.js';
import { repairOf, type Verdict } from './verdict.js';

/** A retag, if the chroma lies just where another siting would have it. */
function stepsFor([across, down]: Point, format: VideoFormat): RepairStep[] {
  if (format.siting !== 'unknown') {
    const tagged = sitingOffsets[format.siting];
    const { subsampling } = pixelFormats[format.pixelFormat];
    // Chroma that is shown too far to the right was taken further to the left than its tag says.
    const siting = sitingNames.names.find((name) =>
      [across, down].every(
        (shift, axis) => Math.abs((tagged[axis] - sitingOffsets[name][axis]) * (subsampling[axis] - 1) - shift) < 0.2,
      ),
    );
    if (siting) return [{ kind: 'retag', tags: { siting } }];
  }
  return [{ kind: 'shift-chroma', across: 0 - across, down: 0 - down }];
}

function distance(shift: number, forwards: string, backwards: string): string[] {
  const size = Math.abs(shift);
  return size === 0 ? [] : [`${size} pixel${size > 1 ? 's' : ''} ${shift > 0 ? forwards : backwards}`];
}

/**
 * `shift` is how far chroma lies to the right of luma and below it, and `tolerance` how far it may, in pixels.
 * Within that, a shift of at least `noticeable` is mentioned.
 */
export function judgeChromaShift(shift: Point, tolerance: Point, noticeable: Point, format: VideoFormat): Verdict {
  const exceeds = (limits: Point): boolean => shift.some((each, axis) => Math.abs(each) > limits[axis]);
  if (!exceeds(noticeable)) return {};
  const [across, down] = shift.map((each, axis) => (Math.abs(each) > noticeable[axis] ? rounded(4 * each) / 4 : 0));
  const where = [...distance(across, 'to the right of', 'to the left of'), ...distance(down, 'below', 'above')].join(
    ' and ',
  );
  const steps = stepsFor([across, down], format);
  const isFault = exceeds(tolerance);
  const message = isFault
    ? `Colour lies ${where} its luma, so coloured edges have fringes.`
    : `Colour lies ${where} its luma, as it does after most converters, which ignore chroma siting.`;
  // Half a pixel is worth repairing only if that costs nothing.
  if (!isFault && steps[0].kind !== 'retag') return { notes: [message] };
  const severity = isFault ? 'warning' : 'info';
  return {
    findings: [
      { code: 'chroma-shift', severity, message, evidence: { across, down }, repair: repairOf(format, steps) },
    ],
  };
}
