import { BurstLock } from '../composite/burst-lock.js';
import { linePulses, type Pulse } from '../composite/line-plan.js';
import { perSample } from '../composite/line-rows.js';
import {
  type CompositeStandard,
  lineDuration,
  quadratures,
  radians,
  rasters,
  samplesPerMicrosecond,
  subcarrierFrequency,
} from '../composite/standards.js';
import { mean, sequence, sum, turn } from '../dsp/arithmetic.js';
import { lowPass, smoothing } from '../dsp/filters.js';
import { Waveform } from '../dsp/waveform.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { Averages } from './averages.js';
import { lineWaveform } from './lines.js';
import { type Measurement, measured } from './report.js';

/** Ordinary lines of the first field. */
const sampledLines = sequence(48, (index) => 100 + index);

type Reading = Pulse | 'meanLine' | 'burstEnvelope' | 'lineRate' | 'subcarrier' | 'noisePower';

/** Measures what every composite signal has: sync, burst and noise. */
export class SyncMeter {
  readonly #standard: CompositeStandard;
  readonly #averages = new Averages<Reading>();
  readonly #burstLock?: BurstLock;

  constructor(standard: CompositeStandard) {
    this.#standard = standard;
    if (standard !== 'secam') this.#burstLock = new BurstLock(standard);
  }

  add(frame: LockedFrame): void {
    const { heap } = frame.dsp;
    const rows = sampledLines.filter((line) => frame.found[line]).map((line) => frame.row(line));
    const meanLine = sequence(frame.raster.system.totalSamples + 24, (n) => mean(rows.map((row) => heap[row + n])));
    this.#averages.add({ meanLine, lineRate: frame.lineRate });
    this.#addFieldSync(frame);
    if (this.#standard !== 'secam' && this.#burstLock) this.#addBurst(frame, this.#standard, this.#burstLock);
  }

  results(): Measurement[] {
    const averages = this.#averages;
    const raster = rasters[this.#standard];
    const duration = lineDuration(raster);
    const line = new Waveform(averages.all('meanLine'), samplesPerMicrosecond);
    const [tip, blanking] = [line.level(1, 3.7), line.level(raster.syncWidth + 0.5, raster.pictureStart - 0.4)];
    const half = (tip + blanking) / 2;
    const [start, end] = [line.crossing(half, duration - 0.7, duration + 0.7) - duration, line.crossing(half, 3, 7)];
    const noise = Math.sqrt(averages.one('noisePower'));
    const white = (raster.white * (blanking - tip)) / raster.syncDepth;
    return [
      measured('syncLevel', 'Sync level', 1000 * (blanking - tip), 'mV', { nominal: 1000 * raster.syncDepth }),
      measured('blankingLevel', 'Blanking level', 1000 * blanking, 'mV', { nominal: 0 }),
      measured('lineRate', 'Line rate', averages.one('lineRate'), 'Hz', { nominal: 1e6 / duration }),
      measured('syncWidth', 'Line sync width', end - start, 'µs', { nominal: raster.syncWidth }),
      measured('syncRise', 'Sync rise time', 1000 * line.riseTime(end, tip, blanking, 0.8), 'ns', {
        nominal: 1000 * raster.syncRise,
      }),
      measured('equalisingWidth', 'Equalising pulse width', averages.one('equalising'), 'µs', {
        nominal: raster.equalisingWidth,
      }),
      measured('broadWidth', 'Broad pulse width', averages.one('broad'), 'µs', { nominal: raster.broadWidth }),
      this.#standard === 'secam' ? [] : this.#burstResults(this.#standard),
      measured('noise', 'Noise, rms', 1000 * noise, 'mV'),
      measured('signalToNoise', 'Signal to noise, unweighted', 20 * Math.log10(white / Math.max(noise, 1e-5)), 'dB'),
    ].flat();
  }

  /** Noise is read in the blanking after the equalising pulses, which no service uses. */
  #addFieldSync(frame: LockedFrame): void {
    const { raster } = frame;
    const { taps } = lowPass(perSample(raster.lumaBandwidth), 16, 4);
    for (let line = 1; line <= raster.system.totalLines; line++) {
      const [pulse] = linePulses(raster, line);
      if (pulse === undefined || pulse === 'line' || !frame.found[line]) continue;
      const waveform = lineWaveform(frame, line);
      const half = (waveform.level(0.6, 1.7) + waveform.level(28.5, 31)) / 2;
      const nominal = pulse === 'broad' ? raster.broadWidth : raster.equalisingWidth;
      this.#averages.add({ [pulse]: waveform.crossing(half, nominal - 1, nominal + 1) });
      if (pulse === 'broad') continue;
      const quiet = waveform.between(5, 30);
      const inBand = sequence(quiet.length - taps.length, (n) => sum(taps.map((tap, k) => tap * quiet[n + k])));
      const level = mean(inBand);
      this.#averages.add({ noisePower: mean(inBand.map((sample) => (sample - level) ** 2)) });
    }
  }

  #addBurst(frame: LockedFrame, standard: 'pal' | 'ntsc', lock: BurstLock): void {
    lock.follow(frame);
    const frequency = perSample(subcarrierFrequency(standard));
    const lines = sampledLines.filter((line) => frame.found[line] && lock.gains[line] > 0);
    if (lines.length === 0) return;
    const phases = lines.map(
      (line) => lock.phases[line] + lock.vSigns[line] * radians(quadratures[standard].burstAngle),
    );
    // Sync and the picture do not follow the burst's phase, so they cancel over many lines.
    const products = sequence(Math.round(12 * samplesPerMicrosecond), (n) =>
      mean(
        lines.map(
          (line, index) => 2 * frame.dsp.heap[frame.row(line) + n] * Math.sin(turn * frequency * n + phases[index]),
        ),
      ),
    );
    const taps = smoothing(9);
    const burstEnvelope = products.map((_, n) => sum(taps.map((tap, k) => tap * (products[n + k - 4] ?? 0))));
    this.#averages.add({ burstEnvelope, subcarrier: lock.cyclesPerLine * frame.lineRate });
  }

  #burstResults(standard: 'pal' | 'ntsc'): Measurement[] {
    const { burstStart, burstCycles, burstAmplitude } = quadratures[standard];
    if (this.#averages.all('burstEnvelope').length === 0) return [];
    const envelope = new Waveform(this.#averages.all('burstEnvelope'), samplesPerMicrosecond);
    const middle = burstStart + 1.15;
    const amplitude = envelope.level(middle - 0.6, middle + 0.6);
    const [start, end] = [-2, 2.5].map((towards) => envelope.crossing(amplitude / 2, middle, middle + towards));
    const nominal = subcarrierFrequency(standard);
    return [
      measured('burstLevel', 'Burst, peak to peak', 2000 * amplitude, 'mV', { nominal: 2000 * burstAmplitude }),
      measured('burstStart', 'Burst start', start, 'µs', { nominal: burstStart }),
      measured('burstLength', 'Burst length', ((end - start) * nominal) / 1e6, 'cycles', { nominal: burstCycles }),
      measured('subcarrier', 'Subcarrier', this.#averages.one('subcarrier'), 'Hz', { nominal }),
    ].flat();
  }
}
