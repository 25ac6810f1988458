import { quantile } from '../dsp/arithmetic.js';
import type { Waveform } from '../dsp/waveform.js';
import { Averages } from '../measure/averages.js';
import { type Measurement, measured } from '../measure/report.js';
import type { ComponentLine } from './lines.js';
import { broadLines, componentSystem, triLevel, videoLevel } from './tri-level.js';

const { totalSamples, totalLines, activeLines } = componentSystem;
const [[firstActive, lastActive]] = activeLines;

/** Millivolts of picture that can be told from blanking. */
const visible = 50;

/** A line with its times counted from the true 0H, where sync rises through blanking, and that blanking level. */
function aligned(channel: Waveform, { time }: ComponentLine): { line: Waveform; blanking: number; origin: number } {
  const blanking = channel.level(time - 200, time - 80);
  const origin = channel.crossing(blanking, time - 15, time + 20);
  return { line: channel.from(origin), blanking, origin };
}

/** Table 1's sync, from lines of the frame blanking. */
export function measureSync(channel: Waveform, name: string, lines: readonly ComponentLine[]): Measurement[] {
  const averages = new Averages<'sm' | 'sp' | 'a' | 'c' | 'f' | 'symmetry'>();
  for (const each of lines) {
    const { line, blanking } = aligned(channel, each);
    const [low, high] = [line.level(-26, -10), line.level(10, 26)];
    const [lowHalf, highHalf] = [(low + blanking) / 2, (high + blanking) / 2];
    const [start, end] = [line.crossing(lowHalf, -18, -100), line.crossing(highHalf, 18, 100)];
    const edges = [
      [start, blanking, low],
      [0, low, high],
      [end, high, blanking],
    ];
    averages.add({
      sm: blanking - low,
      sp: high - blanking,
      a: -start,
      c: end,
      f: edges.map(([time, before, after]) => line.riseTime(time, before, after, 18)),
      symmetry: line.crossing(highHalf, -15, 15) + line.crossing(lowHalf, -15, 15),
    });
  }
  const { syncLevel, syncWidth, rise } = triLevel;
  const [worstRise] = averages.all('f').sort((a, b) => Math.abs(b - rise.nominal) - Math.abs(a - rise.nominal));
  // The table gives no figure for symmetry, so it is held to the tolerance of the rise time.
  const symmetric = { nominal: 0, min: rise.min - rise.nominal, max: rise.max - rise.nominal };
  const key = name.toLowerCase();
  return [
    // No sync at all is a sync of no height.
    measured(`${key}.negativeLevel`, `${name}: negative sync level (Sm)`, averages.one('sm') || 0, 'mV', syncLevel),
    measured(`${key}.positiveLevel`, `${name}: positive sync level (Sp)`, averages.one('sp') || 0, 'mV', syncLevel),
    measured(`${key}.negativeWidth`, `${name}: negative sync width (a)`, averages.one('a'), 'T', syncWidth),
    measured(`${key}.positiveWidth`, `${name}: positive sync width (c)`, averages.one('c'), 'T', syncWidth),
    measured(`${key}.rise`, `${name}: rise or fall time, the worst (f)`, worstRise, 'T', rise),
    measured(`${key}.symmetry`, `${name}: symmetry of the rise (t2 - t1)`, averages.one('symmetry'), 'T', symmetric),
  ].flat();
}

/** Where the picture starts and ends on the lines that are bright near their edges, and how long blanking holds. */
export function measurePicture(luma: Waveform, lines: readonly ComponentLine[]): Measurement[] {
  const { activeStart, activeEnd, activeLength, clampPeriod } = triLevel;
  const [starts, ends, clamps, peaks]: number[][] = [[], [], [], []];
  for (const each of lines) {
    const { line, blanking } = aligned(luma, each);
    const edge = (inside: number, outside: number): number => {
      const level = line.level(inside - 4, inside + 4);
      return level - blanking > 2 * visible ? line.crossing((level + blanking) / 2, outside, inside) : NaN;
    };
    starts.push(edge(activeStart.nominal + 30, clampPeriod.max));
    ends.push(totalSamples - edge(totalSamples - activeEnd.nominal - 30, totalSamples - 100));
    const departures = [visible, -visible].map((level) => line.crossing(blanking + level, 60, activeStart.nominal));
    clamps.push(Math.min(activeStart.nominal, ...departures.filter(Number.isFinite)));
    peaks.push(quantile(line.between(activeStart.nominal, totalSamples - activeEnd.nominal), 0.98) - blanking);
  }
  // What a picture shows can only move its edges inwards, so the outermost lines tell the truth.
  const [start, end] = [starts, ends].map((times) => quantile(times.filter(Number.isFinite), 0.1));
  return [
    measured('clampPeriod', 'Blanking holds for the clamp until (d)', quantile(clamps, 0.5), 'T', {
      min: clampPeriod.min,
    }),
    measured('activeStart', 'Start of the picture (e)', start, 'T', activeStart),
    measured('activeEnd', 'End of the picture, before 0H (b)', end, 'T', activeEnd),
    measured('activeLength', 'Active line', totalSamples - end - start, 'T', activeLength),
    measured('videoLevel', 'Brightest picture level (V)', Math.max(...peaks), 'mV', { nominal: videoLevel }),
  ].flat();
}

/** Table 2. `frame` starts at line 1, and `nextFrame` is the index of the next line 1, if the capture has it. */
export function measureFrame(
  luma: Waveform,
  frame: readonly ComponentLine[],
  nextFrame: number | undefined,
): Measurement[] {
  const exactly = (nominal: number): { nominal: number; min: number; max: number } => ({
    nominal,
    min: nominal,
    max: nominal,
  });
  const broad = frame.filter(({ isBroad }) => isBroad);
  const { line, blanking } = aligned(luma, broad[broad.length - 1]);
  const half = (blanking + line.level(600, 1200)) / 2;
  const broadWidth = line.crossing(half, 900, totalSamples) - line.crossing(half, 900, 60);
  const [second, last] = [frame[1], frame[frame.length - 1]].map((each) => aligned(luma, each).origin);
  const lit = frame.flatMap(({ time, isBroad }, index) => {
    const isLit = !isBroad && quantile(luma.between(time + 300, time + 1500), 0.9) - blanking > visible;
    return isLit ? [index + 1] : [];
  });
  const [top, bottom] = [lit.at(0) ?? NaN, lit.at(-1) ?? NaN];
  const blankLines = totalLines - (lastActive - firstActive + 1);
  const lineLength = { nominal: totalSamples, min: totalSamples - 0.5, max: totalSamples + 0.5 };
  return [
    measured('lineLength', 'Whole line (H)', (last - second) / (frame.length - 2), 'T', lineLength),
    measured('broadWidth', 'Broad pulse width (h)', broadWidth, 'T', triLevel.broadWidth),
    measured('broadLines', 'Lines with a broad pulse', broad.length, 'lines', exactly(broadLines)),
    measured('totalLines', 'Whole frame', nextFrame ?? NaN, 'lines', exactly(totalLines)),
    measured('topLine', 'First line with picture (LT)', top, '', { nominal: firstActive, min: firstActive }),
    measured('bottomLine', 'Last line with picture (LB)', bottom, '', { nominal: lastActive, max: lastActive }),
    measured('frameBlanking', 'Frame blanking (WBL)', totalLines - (bottom - top + 1), 'lines', {
      nominal: blankLines,
      min: blankLines,
    }),
  ].flat();
}
