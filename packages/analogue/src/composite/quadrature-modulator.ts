import { iqAngle } from '@studioswing/core/internal';
import type { Dsp } from '../dsp/dsp.js';
import { turn } from '../dsp/arithmetic.js';
import { Oscillator } from '../dsp/oscillator.js';
import { gate } from '../dsp/shapes.js';
import { chromaLowPass, narrowQLowPass } from './band-limits.js';
import type { ChromaModulator } from './chroma.js';
import { uvWeights } from './colour-differences.js';
import { lineCount, pulseAt } from './line-plan.js';
import { perSample, shapeRow } from './line-rows.js';
import { quadratures, radians, rasters, samplesPerMicrosecond, subcarrierFrequency } from './standards.js';

export interface QuadratureSettings {
  /** Volts from black to white. */
  readonly span: number;
  readonly narrowQ?: boolean;
  /** Degrees by which the picture's subcarrier is turned from the burst's, as differential phase would turn it. */
  readonly phaseError?: number;
}

/** The phase of U's carrier at a line's 0H, and the sign of V on it. */
export function carrierAt(standard: 'pal' | 'ntsc', frame: number, line: number): { phase: number; vSign: number } {
  const { cyclesPerLine, switchesV } = quadratures[standard];
  // Both colour sequences fit in four frames.
  const count = lineCount(rasters[standard], frame % 4, line);
  return { phase: turn * ((count * cyclesPerLine) % 1), vSign: switchesV && count % 2 === 1 ? -1 : 1 };
}

/** Field sync has no burst. PAL drops one more at times, so that every field starts and ends on a burst with +V. */
function hasBurst(standard: 'pal' | 'ntsc', line: number, vSign: number): boolean {
  if (pulseAt(rasters[standard], 2 * line - 2) !== 'line') return false;
  return standard === 'ntsc' || (line !== 623 && (vSign > 0 || ![6, 310, 319, 622].includes(line)));
}

/** PAL's modulator, on the U and V axes, or NTSC's, on Q and I. */
export function createQuadratureModulator(
  dsp: Dsp,
  standard: 'pal' | 'ntsc',
  { span, narrowQ = false, phaseError = 0 }: QuadratureSettings,
): ChromaModulator {
  const { system, pictureStart } = rasters[standard];
  const { burstStart, burstCycles, burstRise, burstAmplitude, burstAngle } = quadratures[standard];
  const { totalSamples: length, activeStart: start, width } = system;
  const frequency = subcarrierFrequency(standard);
  const oscillator = new Oscillator(dsp, length, perSample(frequency));
  const burst = shapeRow(dsp, system, gate(burstStart, burstStart + (1e6 * burstCycles) / frequency, burstRise));
  const [mixed, envelope, zero] = [dsp.row(length), dsp.row(length), dsp.row(length)];

  const wide = dsp.filter(chromaLowPass);
  const narrow = narrowQ ? dsp.filter(narrowQLowPass()) : wide;
  const firstAngle = standard === 'ntsc' ? radians(iqAngle) : 0;
  const axes = [
    { angle: firstAngle, filter: narrow, plain: 'cb' as const },
    { angle: firstAngle + turn / 4, filter: wide, plain: 'cr' as const },
  ].map((axis) => ({ ...axis, cb: uvWeights.cb * Math.cos(axis.angle), cr: uvWeights.cr * Math.sin(axis.angle) }));

  return (out, frame, line, picture) => {
    const { phase, vSign } = carrierAt(standard, frame, line);
    if (hasBurst(standard, line, vSign)) {
      const count = Math.floor(pictureStart * samplesPerMicrosecond);
      oscillator.modulate(out, burst, burstAmplitude, phase + vSign * radians(burstAngle), count);
    }
    if (!picture) return;
    for (const { angle, filter, plain, cb, cr } of axes) {
      // On PAL's axes there is nothing to mix.
      const isPlain = firstAngle === 0;
      if (!isPlain) dsp.mix(mixed + start, picture.cb + start, cb, picture.cr + start, cr, 0, width);
      filter(envelope + start, (isPlain ? picture[plain] : mixed) + start, width);
      dsp.multiplyAdd(envelope + start, envelope + start, picture.window + start, zero, width);
      oscillator.modulate(
        out,
        envelope,
        span * (isPlain ? uvWeights[plain] : 1),
        phase + vSign * angle + radians(phaseError),
      );
    }
  };
}
