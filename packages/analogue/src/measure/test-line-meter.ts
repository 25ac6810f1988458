import { perSample } from '../composite/line-rows.js';
import { raster625, samplesPerMicrosecond, subcarrierFrequency } from '../composite/standards.js';
import { testElements } from '../composite/test-lines.js';
import { sum, turn, wrap } from '../dsp/arithmetic.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { Averages } from './averages.js';
import { blankingOf, lineWaveform, toneOn } from './lines.js';
import { type Measurement, measured } from './report.js';

const { bar, pulse2T, pulse20T, staircase, staircaseChroma, reference, multiburst, chromaBar, chromaReference } =
  testElements;
const subcarrier = subcarrierFrequency('pal');

/** The middle of black and of each step, early enough on the last to be inside line 330's subcarrier. */
const treads = [staircase.risers[0] - 2.2, ...staircase.risers.map((riser) => riser + 2)];
const treadReach = 1.1;

type Readings = Partial<Record<Reading, number | number[]>>;
type Reading =
  | 'bar'
  | 'tilt'
  | 'pulse'
  | 'pulseWidth'
  | 'chromaGain'
  | 'chromaDelay'
  | 'treads'
  | 'reference'
  | 'multiburst'
  | 'stepGains'
  | 'stepPhases'
  | 'chromaBar'
  | 'intermodulation';

/** The areas and the centres of the 20T pulse's luma and of its chroma envelope, which filtering would not change. */
function read20T(samples: readonly number[]): Readings {
  const angle = turn * perSample(subcarrier);
  const moments = (weight: (n: number) => number): number[] =>
    [0, 1].map((power) => sum(samples.map((sample, n) => sample * weight(n) * n ** power)));
  const [[area, moment], [i, iMoment], [q, qMoment]] = [
    () => 1,
    (n: number) => Math.cos(angle * n),
    (n: number) => Math.sin(angle * n),
  ].map(moments);
  const chromaGain = (2 * Math.hypot(i, q)) / area;
  const delay = (i * iMoment + q * qMoment) / (i * i + q * q) - moment / area;
  return { chromaGain, chromaDelay: chromaGain > 0.1 ? delay / samplesPerMicrosecond : NaN };
}

function readLine17(frame: LockedFrame, sync: number): Readings | undefined {
  const line = lineWaveform(frame, 17);
  const black = line.level(35, 39);
  const level = line.level(bar.from + 3, bar.to - 3) - black;
  if (level < sync) return undefined;
  const peak = line.peak(pulse2T.at - 0.6, pulse2T.at + 0.6);
  const [before, after] = [-1, 1].map((side) => line.crossing((peak.level + black) / 2, peak.time, peak.time + side));
  const reach = pulse20T.width + 0.8;
  return {
    bar: level,
    tilt: (line.level(bar.to - 1.5, bar.to - 0.5) - line.level(bar.from + 0.5, bar.from + 1.5)) / level,
    pulse: (peak.level - black) / level,
    pulseWidth: after - before,
    treads: treads.map((time) => line.level(time - treadReach, time + treadReach)),
    ...read20T(line.between(pulse20T.at - reach, pulse20T.at + reach).map((sample) => sample - black)),
  };
}

function readLine18(frame: LockedFrame, sync: number): Readings | undefined {
  const line = lineWaveform(frame, 18);
  const step =
    line.level(reference.from + 1, reference.middle - 1) - line.level(reference.middle + 1, reference.to - 1);
  if (step < 0.7 * sync) return undefined;
  const sizeOf = (start: number, index: number): number =>
    2 * toneOn(frame, 18, 1e6 * multiburst.megahertz[index], start + 0.7, start + 3.5).amplitude;
  return { reference: step, multiburst: multiburst.starts.map(sizeOf) };
}

function readLine330(frame: LockedFrame, sync: number): Readings | undefined {
  const tones = treads.map((time) => toneOn(frame, 330, subcarrier, time - treadReach, time + treadReach));
  const [first] = tones;
  if (tones[tones.length - 1].level - first.level < sync || first.amplitude < staircaseChroma.amplitude * sync) {
    return undefined;
  }
  return {
    stepGains: tones.map(({ amplitude }) => amplitude),
    stepPhases: tones.map(({ phase }) => wrap(phase - first.phase)),
  };
}

function readLine331(frame: LockedFrame, sync: number): Readings | undefined {
  // The bar's last part is at full size in its three-level form too.
  const full = toneOn(frame, 331, subcarrier, chromaBar.to - 4.5, chromaBar.to - 1.5);
  const gap = toneOn(frame, 331, subcarrier, chromaBar.to + 1.5, chromaReference.from - 1.5);
  if (gap.level - blankingOf(frame, 331) < 0.5 * sync || full.amplitude < 4 * gap.amplitude + 0.2 * sync) {
    return undefined;
  }
  return { chromaBar: 2 * full.amplitude, intermodulation: full.level - gap.level };
}

/** Each gives nothing if its line holds something else. `sync` is the depth of sync, as a yardstick. */
const readers = new Map([
  [17, readLine17],
  [18, readLine18],
  [330, readLine330],
  [331, readLine331],
]);

function spread(values: readonly number[]): number {
  return Math.max(...values) - Math.min(...values);
}

/** Measures the insertion test lines. */
export class TestLineMeter {
  /** The lines that have been found. */
  readonly found = new Set<number>();
  readonly #averages = new Averages<Reading>();

  get missing(): number[] {
    return [...readers.keys()].filter((line) => !this.found.has(line));
  }

  add(frame: LockedFrame): void {
    for (const [line, read] of readers) {
      const sync = blankingOf(frame, line) - lineWaveform(frame, line).level(1, 3.7);
      const readings = frame.found[line] ? read(frame, sync) : undefined;
      if (!readings) continue;
      this.found.add(line);
      this.#averages.add(readings);
    }
  }

  results(): Measurement[] {
    const averages = this.#averages;
    const levels = averages.all('treads');
    const steps = levels.slice(1).map((level, index) => level - levels[index]);
    const gains = averages.all('stepGains');
    const [none, whole] = [{ nominal: 0 }, { nominal: 100 }];
    return [
      measured('barLevel', 'Bar level', 1000 * averages.one('bar'), 'mV', { nominal: 1000 * raster625.white }),
      measured('barTilt', 'Bar tilt', 100 * averages.one('tilt'), '%', none),
      measured('pulseToBar', '2T pulse to bar', 100 * averages.one('pulse'), '%', whole),
      measured('pulseWidth', '2T pulse width', 1000 * averages.one('pulseWidth'), 'ns', {
        nominal: 1000 * pulse2T.width,
      }),
      measured('chromaLumaGain', 'Chroma to luma gain', 100 * averages.one('chromaGain'), '%', whole),
      measured('chromaLumaDelay', 'Chroma to luma delay', 1000 * averages.one('chromaDelay'), 'ns', none),
      measured('nonLinearity', 'Luma non-linearity', (100 * spread(steps)) / Math.max(...steps), '%', none),
      measured('differentialGain', 'Differential gain', (100 * spread(gains)) / gains[0], '%', none),
      measured('differentialPhase', 'Differential phase', (360 * spread(averages.all('stepPhases'))) / turn, '°', none),
      measured('chromaBarLevel', 'Chroma bar, peak to peak', 1000 * averages.one('chromaBar'), 'mV', {
        nominal: 2000 * chromaBar.amplitude,
      }),
      measured(
        'intermodulation',
        'Chroma to luma intermodulation',
        (100 * averages.one('intermodulation')) / averages.one('bar'),
        '%',
        none,
      ),
      ...averages.all('multiburst').map((size, index) => {
        const frequency = multiburst.megahertz[index];
        const decibels = 20 * Math.log10(size / averages.one('reference'));
        return measured(`multiburst${1000 * frequency}`, `Multiburst at ${frequency} MHz`, decibels, 'dB', none);
      }),
    ].flat();
  }
}
