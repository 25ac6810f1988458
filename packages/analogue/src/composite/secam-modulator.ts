import type { Dsp, Row } from '../dsp/dsp.js';
import { clamp, turn } from '../dsp/arithmetic.js';
import { gate } from '../dsp/shapes.js';
import { chromaLowPass } from './band-limits.js';
import type { ChromaModulator } from './chroma.js';
import { secamWeights } from './colour-differences.js';
import { lineCount, pictureSpan } from './line-plan.js';
import { perSample, rowsByLine, shapeRow } from './line-rows.js';
import { antiBell, preEmphasise } from './secam-networks.js';
import { lineDuration, raster625 as raster, samplesPerMicrosecond, secam } from './standards.js';

const sineSteps = 4096;

function isIdentLine(line: number): boolean {
  return secam.identLines.some(([first, last]) => line >= first && line <= last);
}

/** SECAM's modulator. `fieldIdent` sends the nine identification lines of each field, which teletext displaces. */
export function createSecamModulator(dsp: Dsp, fieldIdent: boolean): ChromaModulator {
  const { system, pictureStart, frontPorch, blankingRise, white } = raster;
  const { heap } = dsp;
  const length = system.totalSamples;
  const [signal, carrier, shaped, zero] = [0, 1, 2, 3].map(() => dsp.row(length));
  const [lowPass, emphasiseCarrier] = [dsp.filter(chromaLowPass), dsp.filter(antiBell())];
  const sines = Float32Array.from({ length: sineSteps }, (_, step) => Math.sin((turn * (step + 0.5)) / sineSteps));
  const carrierEnd = (line: number): number | undefined =>
    fieldIdent && isIdentLine(line) ? lineDuration(raster) - frontPorch : pictureSpan(raster, line)?.[1];
  const envelopes = rowsByLine(system, carrierEnd, (end) =>
    shapeRow(dsp, system, (time) => secam.bell.amplitude * white * gate(secam.carrierStart, end, blankingRise)(time)),
  );
  const [red, blue] = (['red', 'blue'] as const).map((name) => {
    const { identLevel, identRamp } = secam[name];
    const ident = shapeRow(dsp, system, (time) => identLevel * clamp((time - pictureStart) / identRamp, 0, 1));
    return { ...secam[name], ident };
  });
  const [lowest, highest] = [perSample(secam.lowest), perSample(secam.highest)];

  /** `startCycles` is the phase at the moment that the subcarrier is switched on. */
  function modulateFrequency(input: Row, rest: number, deviation: number, startCycles: number): void {
    let cycles = 256 + startCycles - rest * secam.carrierStart * samplesPerMicrosecond;
    for (let n = 0, previous = rest; n < length; n++) {
      const frequency = clamp(rest + deviation * heap[input + n], lowest, highest);
      if (n > 0) cycles += (previous + frequency) / 2;
      previous = frequency;
      heap[carrier + n] = sines[(cycles * sineSteps) & (sineSteps - 1)];
    }
  }

  return (out, frame, line, picture) => {
    const envelope = envelopes[line];
    if (envelope === undefined) return;
    const count = lineCount(raster, frame, line);
    const isRed = count % 2 === 0;
    const { rest, deviation, ident } = isRed ? red : blue;
    if (picture) {
      lowPass(signal, isRed ? picture.cr : picture.cb, length);
      dsp.multiplyAdd(signal, signal, picture.window, zero, length);
    }
    dsp.mix(signal, picture ? signal : ident, picture ? secamWeights[isRed ? 'cr' : 'cb'] : 1, zero, 0, 0, length);
    preEmphasise(heap, signal, signal + length);
    // Every third line, and every other frame, starts in opposite phase. That breaks up the pattern of dots.
    const inversions = Number(count % 3 === 2) + (frame % 2);
    modulateFrequency(signal, perSample(rest), perSample(deviation), inversions / 2);
    emphasiseCarrier(shaped, carrier, length);
    dsp.multiplyAdd(out, shaped, envelope, out, length);
  };
}
