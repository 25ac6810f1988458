import { perSample } from '../composite/line-rows.js';
import { samplesPerMicrosecond } from '../composite/standards.js';
import { type Tone, toneFitter } from '../dsp/tone.js';
import { Waveform } from '../dsp/waveform.js';
import type { LockedFrame } from '../sync/locked-frame.js';

/** A line and the start of the next, in volts against microseconds. */
export function lineWaveform(frame: LockedFrame, line: number): Waveform {
  return new Waveform(frame.dsp.heap, samplesPerMicrosecond, frame.row(line));
}

/** The tone of some frequency, in hertz, between two times of a line. */
export function toneOn(frame: LockedFrame, line: number, hertz: number, from: number, to: number): Tone {
  const fit = toneFitter(from * samplesPerMicrosecond, to * samplesPerMicrosecond, perSample(hertz));
  return fit(frame.dsp.heap, frame.row(line));
}

/** The level of the back porch. */
export function blankingOf(frame: LockedFrame, line: number): number {
  return lineWaveform(frame, line).level(frame.raster.syncWidth + 0.5, frame.raster.pictureStart - 0.4);
}
