import type { Frame, VideoFormat } from '@studioswing/core';
import { Dsp } from '../dsp/dsp.js';
import { createFitter } from '../picture/fitter.js';
import { placePicture } from '../picture/placement.js';
import { Planes } from '../picture/planes.js';
import { LineTracker } from '../sync/line-tracker.js';
import { LockedFrame } from '../sync/locked-frame.js';
import { createChannel } from './channel.js';
import { createDemodulator, type ReceiverOptions } from './demodulator.js';
import { checkedNumbers } from './limits.js';
import { createCompositeModulator } from './modulator.js';
import { compositeNames, compositeRate, type CompositeStandard, guessStandard, rasters } from './standards.js';

/** The options of `studioswing composite simulate`. */
export interface CompositeSimulatorOptions extends ReceiverOptions {
  /** `pal`, `ntsc` or `secam`. The default is NTSC for pictures of 480 or 486 rows, and PAL for all others. */
  readonly standard?: string;
  /** Noise in the video band, in millivolts rms, up to 200. Black to white is about 700. */
  readonly noise?: number;
  /** An echo's strength, as a share of the signal, from -0.5 to 0.5. */
  readonly ghost?: number;
  /** The echo's delay in microseconds, up to 30. The default is 1.5. */
  readonly ghostDelay?: number;
  /** Degrees between the picture's subcarrier and the burst's. NTSC's hue turns, PAL fades, and SECAM is immune. */
  readonly phaseError?: number;
  /** Limit NTSC's Q to half a megahertz, as in 1953. */
  readonly narrowQ?: boolean;
}

/** An encoder, a channel and a decoder, end to end. */
export interface CompositeSimulator {
  readonly standard: CompositeStandard;
  /** The picture as the decoder shows it, in the input's format: in `output`, which may be `input`, or a new frame. */
  simulate(input: Frame, output?: Frame): Frame;
}

/** Pictures of any size are scaled to the standard's raster and back. Each call is the next frame of the signal. */
export function createCompositeSimulator(
  format: VideoFormat,
  options: CompositeSimulatorOptions = {},
): CompositeSimulator {
  const standard = compositeNames.parse(options.standard ?? guessStandard(format), '--standard');
  const settings = { ...options, ...checkedNumbers(options), standard };
  const raster = rasters[standard];
  const { totalLines, totalSamples: length } = raster.system;
  const dsp = new Dsp();
  const placement = placePicture(raster.system, format);
  const planes = new Planes(dsp, placement.format);
  const enter = createFitter(format, placement.format, 'to studio');
  const leave = createFitter(format, placement.format, 'from studio');
  const modulate = createCompositeModulator(dsp, planes, placement, settings);
  const transmit = createChannel(dsp, raster, settings);

  // The frame lies between two spare lines, for the echo and for the search for sync to reach into.
  const [sent, received] = [0, 1].map(() => dsp.row((totalLines + 4) * length) + 2 * length);
  const lock = { raster, line: 1, position: received, period: length, tip: -raster.syncDepth, blanking: 0 };
  const locked = new LockedFrame(dsp, raster, compositeRate, 'picture');
  const demodulate = createDemodulator(locked, standard, planes, placement, settings);
  let tracker = new LineTracker(dsp.heap, lock);
  let frame = 0;

  return {
    standard,
    simulate(input, output) {
      enter(input, planes.frame);
      for (let line = 1; line <= totalLines; line++) modulate([sent + (line - 1) * length], frame, line);
      frame++;
      dsp.heap.copyWithin(sent - length, sent + (totalLines - 1) * length, sent + totalLines * length);
      dsp.heap.copyWithin(sent + totalLines * length, sent, sent + length);
      transmit(received - length, sent - length, (totalLines + 2) * length);

      for (let line = 1; line <= totalLines; line++) {
        // A receiver that noise has pulled off its timing finds it again.
        const start = received + (line - 1) * length;
        if (Math.abs(tracker.position - start) > length / 16) {
          tracker = new LineTracker(dsp.heap, { ...lock, line, position: start });
        }
        locked.take(tracker);
      }
      tracker.position -= totalLines * length;
      demodulate();
      return leave(planes.frame, output);
    },
  };
}
