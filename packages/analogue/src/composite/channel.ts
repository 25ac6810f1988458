import type { Dsp, Row } from '../dsp/dsp.js';
import { sequence, sum } from '../dsp/arithmetic.js';
import { lowPass } from '../dsp/filters.js';
import { createResampler } from '../dsp/resampler.js';
import { perSample } from './line-rows.js';
import { type Raster, samplesPerMicrosecond } from './standards.js';

/** What happens to a signal between the encoder and the decoder. */
export interface ChannelSettings {
  readonly noise: number;
  readonly ghost: number;
  readonly ghostDelay: number;
}

/** Each stretch of noise is the sum of two taken at random from this many samples, so none comes round again. */
const noiseLength = 1 << 16;
const stretch = 1024;

/** Xorshift: the same noise on every run. */
function randomNumbers(): () => number {
  let state = 0x9e3779b9;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Gaussian noise of 1 volt rms, within the video band. */
function noiseTable(dsp: Dsp, { lumaBandwidth }: Raster, random: () => number): Row {
  const length = noiseLength + stretch;
  const filter = lowPass(perSample(lumaBandwidth), 16, 4);
  const gain = 1 / Math.sqrt(sum(filter.taps.map((tap) => tap ** 2)));
  const gaussian = (): number => gain * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const table = dsp.row(length);
  dsp.filter(filter)(table, dsp.constant(sequence(length, gaussian)), length);
  return table;
}

/** Copies `count` samples with an echo and noise added. The echo reads the samples that lie before `input`. */
export function createChannel(
  dsp: Dsp,
  raster: Raster,
  { noise, ghost, ghostDelay }: ChannelSettings,
): (out: Row, input: Row, count: number) => void {
  const random = randomNumbers();
  const table = noise > 0 ? noiseTable(dsp, raster, random) : undefined;
  const delay = createResampler(dsp, 1, 8);
  const echo = dsp.row(stretch);
  const noiseGain = noise / 1000 / Math.SQRT2;

  return (out, input, count) => {
    for (let at = 0; at < count; at += stretch) {
      const length = Math.min(stretch, count - at);
      if (ghost !== 0) delay.run(echo, input + at - ghostDelay * samplesPerMicrosecond, 1, length);
      dsp.mix(out + at, input + at, 1, echo, ghost, 0, length);
      for (let part = 0; table !== undefined && part < 2; part++) {
        dsp.mix(out + at, out + at, 1, table + Math.floor(random() * noiseLength), noiseGain, 0, length);
      }
    }
  };
}
