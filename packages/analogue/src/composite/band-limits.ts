// The low-pass filters of the encoder and the decoder, at 13.5 MHz.
import { lowPass, type Taps } from '../dsp/filters.js';
import { perSample } from './line-rows.js';
import { chromaBandwidth, type Raster, type Separation } from './standards.js';

/** Within a decibel at the standard's bandwidth, and 40 dB down from 1.5 MHz above it. */
export function lumaLowPass({ lumaBandwidth }: Raster): Taps {
  return lowPass(perSample(lumaBandwidth + 0.6e6), 10, 4);
}

/** One filter meets all three standards: 1 dB down at 1.3 MHz, and more than 40 dB down from 3.5 MHz. */
export const chromaLowPass = lowPass(perSample(1.55 * chromaBandwidth.wide), 7, 4);

export function narrowQLowPass(): Taps {
  return lowPass(perSample(1.1 * chromaBandwidth.narrowQ), 36, 3);
}

/** A demodulator moves flat luma to the subcarrier's frequency, so its filter must be 60 dB down there. */
function demodulatorLowPass(halfAmplitude: number): Taps {
  return lowPass(perSample(halfAmplitude), 11, 5.6);
}

/** What a notch takes as colour is lost to luma, so it takes a narrower band than a comb. */
export function decodedChromaLowPass(separation: Separation): Taps {
  return demodulatorLowPass(separation === 'notch' ? 1.1e6 : 1.5e6);
}

export const secamChromaLowPass = demodulatorLowPass(1.2 * chromaBandwidth.wide);
