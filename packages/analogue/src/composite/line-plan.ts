import { gate, layered, type Shape } from '../dsp/shapes.js';
import { lineDuration, type Raster } from './standards.js';

export type Pulse = 'line' | 'equalising' | 'broad';

/** The sync pulse, if any, that starts a half line. Half lines count from 0, at the start of line 1. */
export function pulseAt({ system, pulsesPerGroup, firstBroadPulse }: Raster, halfLine: number): Pulse | undefined {
  // A field has as many half lines as the frame has lines.
  const intoFieldSync = (halfLine - firstBroadPulse + pulsesPerGroup + system.totalLines) % system.totalLines;
  if (intoFieldSync >= 3 * pulsesPerGroup) return halfLine % 2 === 0 ? 'line' : undefined;
  return Math.floor(intoFieldSync / pulsesPerGroup) === 1 ? 'broad' : 'equalising';
}

/** The pulses at the start and in the middle of a line. */
export function linePulses(raster: Raster, line: number): [Pulse | undefined, Pulse | undefined] {
  return [pulseAt(raster, 2 * line - 2), pulseAt(raster, 2 * line - 1)];
}

/** A line's sync. It ends with the first half of the next line's leading edge. */
export function syncShape(raster: Raster, line: number): Shape {
  const widths = { line: raster.syncWidth, equalising: raster.equalisingWidth, broad: raster.broadWidth };
  const pulses = [...linePulses(raster, line), 'line' as const].flatMap((pulse, half) => {
    const start = (half * lineDuration(raster)) / 2;
    return pulse ? [[-raster.syncDepth, gate(start, start + widths[pulse], raster.syncRise)] as const] : [];
  });
  return layered(...pulses);
}

/** The first and the last line with picture, in each field. */
export function pictureRanges({ system, firstPictureLines }: Raster): (readonly [first: number, last: number])[] {
  return system.activeLines.map(([, last], field) => [firstPictureLines[field], last]);
}

/** When a line's picture starts and ends. One field starts with half a line, and the other ends with one. */
export function pictureSpan(raster: Raster, line: number): readonly [from: number, to: number] | undefined {
  if (!pictureRanges(raster).some(([first, last]) => line >= first && line <= last)) return undefined;
  const duration = lineDuration(raster);
  const startsLate = line === raster.system.pictures[0].topLine;
  const endsEarly = linePulses(raster, line)[1] !== undefined;
  return [raster.pictureStart + (startsLate ? duration / 2 : 0), duration / (endsEarly ? 2 : 1) - raster.frontPorch];
}

/** Lines since the start of the signal. */
export function lineCount({ system }: Raster, frame: number, line: number): number {
  return frame * system.totalLines + line - 1;
}
