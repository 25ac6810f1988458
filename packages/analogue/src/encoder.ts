import { type Fraction, type Frame, StudioswingError, type System, type VideoFormat } from '@studioswing/core';
import { oneVolt } from './capture/sample-formats.js';
import { resolveSampleRate } from './capture/sample-rate.js';
import { createComponentModulator } from './component/modulator.js';
import { componentSystem } from './component/tri-level.js';
import { checkedNumbers } from './composite/limits.js';
import { createCompositeModulator } from './composite/modulator.js';
import {
  analogueNames,
  type AnalogueStandard,
  compositeNames,
  gridRate,
  guessStandard,
  rasters,
} from './composite/standards.js';
import { Dsp } from './dsp/dsp.js';
import { sequence } from './dsp/arithmetic.js';
import { createResampler } from './dsp/resampler.js';
import { createFitter } from './picture/fitter.js';
import { placePicture } from './picture/placement.js';
import { Planes, planesRoom } from './picture/planes.js';
import type { TeletextPage } from './teletext/page.js';

/** The options of `studioswing composite encode`. */
export interface CompositeEncoderOptions {
  /** `pal`, `ntsc`, `secam` or `component`. The default is NTSC for 480 or 486 rows, and otherwise PAL. */
  readonly standard?: string;
  /** Hertz, or text such as `40M` or `4fsc`. The default and the least is 13.5 MHz, or 74.25 MHz for `component`. */
  readonly sampleRate?: number | string;
  /** NTSC's black, in IRE above blanking: 7.5 by default, and 0 in Japan. */
  readonly setup?: number;
  /** Limit NTSC's Q to half a megahertz, as in 1953. */
  readonly narrowQ?: boolean;
  /** Keep luma with sync, and chroma with burst, as two channels. */
  readonly separate?: boolean;
  /** Insert test lines 17, 18, 330 and 331. For 625 lines only. */
  readonly vits?: boolean;
  /** Pages to send, round and round, in the field blanking. For 625 lines only. */
  readonly teletext?: readonly TeletextPage[];
}

/** Turns pictures into a signal, frame by frame. */
export interface CompositeEncoder {
  readonly standard: AnalogueStandard;
  readonly system: System;
  /** Frames a second. */
  readonly rate: Fraction;
  /** In hertz. */
  readonly sampleRate: number;
  /** 1 for composite, 2 for Y and C, and 3 for Y, Pb and Pr. */
  readonly channels: number;
  /**
   * The next frame of the signal from 0H of line 1, one array for each channel, with blanking at 0 and 1 V at 32767.
   * The next call overwrites them.
   */
  encode(picture: Frame): Int16Array[];
}

/** The options that only some standards have. */
const features = [
  ['vits', '--vits', ['pal', 'secam']],
  ['teletext', '--teletext', ['pal', 'secam']],
  ['narrowQ', '--narrow-q', ['ntsc']],
  ['separate', 'Separate chroma', compositeNames.names],
] as const;

function checkFeatures(standard: AnalogueStandard, options: CompositeEncoderOptions): void {
  for (const [name, label, standards] of features) {
    if (!options[name] || standards.some((each) => each === standard)) continue;
    const remedy = `It is for ${standards.join(', ')}.`;
    throw new StudioswingError('unsupported', `${label} does not go with ${standard}.`, remedy);
  }
}

/** Samples converted at a time. */
const stretch = 4096;

/** Makes an encoder for pictures of one format. Those of another size than the raster's are scaled to fill it. */
export function createCompositeEncoder(format: VideoFormat, options: CompositeEncoderOptions = {}): CompositeEncoder {
  const standard = analogueNames.parse(options.standard ?? guessStandard(format), '--standard');
  checkFeatures(standard, options);
  const { setup } = checkedNumbers(options);
  const system = standard === 'component' ? componentSystem : rasters[standard].system;
  const sampleRate = resolveSampleRate(options.sampleRate, standard);
  const channels = standard === 'component' ? 3 : options.separate ? 2 : 1;
  const step = gridRate(system) / sampleRate;
  const frameLength = system.totalLines * system.totalSamples;
  const placement = placePicture(system, format);

  const dsp = new Dsp(planesRoom(placement.format) + channels * frameLength * (1 + 0.5 / step));
  const planes = new Planes(dsp, placement.format);
  const fit = createFitter(format, placement.format, 'to studio');
  const modulate =
    standard === 'component'
      ? createComponentModulator(dsp, planes, placement)
      : createCompositeModulator(dsp, planes, placement, { ...options, setup, standard });
  // The multiburst goes higher than any picture does.
  const resampler = createResampler(dsp, step, options.vits || standard === 'component' ? 12 : 8);
  const signals = sequence(channels, () => dsp.row(frameLength));
  const outputs = sequence(channels, () => dsp.row(frameLength / step / 2 + 1));
  const resampled = dsp.row(stretch);
  let frame = 0;

  function sample(output: number, signal: number, offset: number, count: number): Int16Array {
    // Each end of a frame is sync and blanking, so its other end stands in for its neighbour.
    dsp.heap.copyWithin(signal - resampler.reach, signal + frameLength - resampler.reach, signal + frameLength);
    dsp.heap.copyWithin(signal + frameLength, signal, signal + resampler.reach + 1);
    for (let at = 0; at < count; at += stretch) {
      const length = Math.min(stretch, count - at);
      if (step !== 1) resampler.run(resampled, signal + offset + at * step, step, length);
      dsp.write(output + at / 2, step === 1 ? signal + at : resampled, 'signed', oneVolt, 0, length);
    }
    return dsp.samples(output, count);
  }

  return {
    standard,
    system,
    rate: system.frameRate,
    sampleRate,
    channels,
    encode(picture) {
      fit(picture, planes.frame);
      for (let line = 1; line <= system.totalLines; line++) {
        modulate(
          signals.map((signal) => signal + (line - 1) * system.totalSamples),
          frame,
          line,
        );
      }
      const [first, next] = [frame, frame + 1].map((index) => Math.ceil((index * frameLength) / step - 1e-4));
      const offset = first * step - frame++ * frameLength;
      return outputs.map((output, channel) => sample(output, signals[channel], offset, next - first));
    },
  };
}
