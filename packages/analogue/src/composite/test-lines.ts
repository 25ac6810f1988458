// The insertion test lines of the 625-line system (ITU-T J.63). Times are microseconds from 0H, and levels are volts.
import { sequence, turn } from '../dsp/arithmetic.js';
import { gate, layered, type Shape, sineSquared } from '../dsp/shapes.js';
import { raster625 } from './standards.js';

const { white } = raster625;

export const testElements = {
  bar: { from: 12, to: 22 },
  pulse2T: { at: 26, width: 0.2 },
  pulse20T: { at: 32, width: 2 },
  staircase: { risers: [40, 44, 48, 52, 56], to: 62 },
  staircaseChroma: { from: 30, to: 60, amplitude: 0.14 },
  pedestal: { from: 12, to: 62, level: white / 2 },
  reference: { from: 12, middle: 16, to: 20, amplitude: 0.21 },
  multiburst: { starts: [24, 30, 36, 42, 48, 54], megahertz: [0.5, 1, 2, 4, 4.8, 5.8], longest: 5.2 },
  chromaBar: { from: 14, to: 28, amplitude: white / 2 },
  chromaReference: { from: 34, to: 60, amplitude: 0.21 },
} as const;

/** Degrees from +U. */
export const testChromaAngle = 60;

/** A raised cosine with this rise has the bandwidth of the 2T pulse, and a null at the subcarrier as risers should. */
const lumaRise = 0.2;
const chromaRise = 1;

export interface TestLine {
  readonly luma: Shape;
  /** The subcarrier's envelope. */
  readonly chroma: Shape;
}

function multiburst(): [number, Shape][] {
  const { starts, megahertz, longest } = testElements.multiburst;
  return starts.map((start, index) => {
    const frequency = megahertz[index];
    const envelope = gate(start, start + Math.floor(longest * frequency) / frequency, lumaRise);
    return [testElements.reference.amplitude, (time) => envelope(time) * Math.sin(turn * frequency * (time - start))];
  });
}

/** The four lines, by their numbers. */
export function testLines(): ReadonlyMap<number, TestLine> {
  const { bar, pulse2T, pulse20T, staircase, staircaseChroma, pedestal, reference, chromaBar, chromaReference } =
    testElements;
  const { risers } = staircase;
  const barPulseAndSteps = layered(
    [white, gate(bar.from, bar.to, lumaRise)],
    [white, sineSquared(pulse2T.at, pulse2T.width)],
    ...sequence(risers.length, (step) => [white / risers.length, gate(risers[step], staircase.to, lumaRise)] as const),
  );
  const halfPulse = layered([white / 2, sineSquared(pulse20T.at, pulse20T.width)]);
  const grey = layered([pedestal.level, gate(pedestal.from, pedestal.to, lumaRise)]);
  const subcarrier = (...parts: { from: number; to: number; amplitude: number }[]): Shape =>
    layered(...parts.map(({ from, to, amplitude }) => [amplitude, gate(from, to, chromaRise)] as const));
  const sweep = layered(
    [1, grey],
    [reference.amplitude, gate(reference.from, reference.middle, lumaRise)],
    [-reference.amplitude, gate(reference.middle, reference.to, lumaRise)],
    ...multiburst(),
  );
  return new Map([
    [17, { luma: layered([1, barPulseAndSteps], [1, halfPulse]), chroma: halfPulse }],
    [18, { luma: sweep, chroma: subcarrier() }],
    [330, { luma: barPulseAndSteps, chroma: subcarrier(staircaseChroma) }],
    [331, { luma: grey, chroma: subcarrier(chromaBar, chromaReference) }],
  ]);
}
