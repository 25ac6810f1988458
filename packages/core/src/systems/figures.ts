import { codeLevels } from '../colour/levels.js';
import { StudioswingError } from '../error.js';
import { checkDepth } from '../whole-numbers.js';
import { wholePicture } from './lines.js';
import { lumaRate, type System } from './systems.js';

/** Shares, from 0 to 1, that carry no picture. */
export interface Blanking {
  readonly ofLine: number;
  readonly ofLines: number;
  readonly ofFrame: number;
}

/** A system's clocks and periods. */
export interface SystemTiming {
  /** In hertz. */
  readonly lumaRate: number;
  readonly lineRate: number;
  /** In microseconds. */
  readonly linePeriod: number;
  readonly activePeriod: number;
  /** Luma periods from the end of the digital active line to the next 0H. */
  readonly activeEnd: number;
  readonly blanking: Blanking;
  /** Where the system has a composite form, whose blanking is a little wider. */
  readonly analogueBlanking?: Blanking;
}

/** BT.1700: line blanking in microseconds, and the blanked lines of a frame. */
const compositeBlanking: Partial<Record<string, readonly [number, number]>> = { 625: [12, 50], 525: [10.7, 40] };

function blanking(ofLine: number, ofLines: number): Blanking {
  return { ofLine, ofLines, ofFrame: 1 - (1 - ofLine) * (1 - ofLines) };
}

/** The timing that follows from a raster and its frame rate. */
export function systemTiming(system: System): SystemTiming {
  const { width, totalSamples, totalLines, activeStart } = system;
  const { num, den } = lumaRate(system);
  const microseconds = (samples: number): number => (1e6 * samples * den) / num;
  const composite = compositeBlanking[system.name];
  return {
    lumaRate: num / den,
    lineRate: num / den / totalSamples,
    linePeriod: microseconds(totalSamples),
    activePeriod: microseconds(width),
    activeEnd: totalSamples - activeStart - width,
    blanking: blanking(1 - width / totalSamples, 1 - wholePicture(system).height / totalLines),
    analogueBlanking: composite && blanking(composite[0] / microseconds(totalSamples), composite[1] / totalLines),
  };
}

/** What one sampling structure and depth come to in a system. */
export interface BitRate {
  readonly sampling: string;
  readonly depth: number;
  /** The sampling rate of Cb or Cr along a line that has them, in hertz. */
  readonly chromaRate: number;
  /** Bits a second with the blanking, as on an interface; and of the stored picture alone, as in a file. */
  readonly total: number;
  readonly active: number;
}

/** Of every J pixels, a have chroma on one line and b on the next. A fourth number is for a key. */
function parseSampling(sampling: string): number[] {
  const parts = /^(\d):?(\d):?(\d)(?::?(\d))?$/.exec(sampling.trim())?.slice(1) ?? [];
  const [j = 0, a = 0, b = 0, key = 0] = parts.map((part = '0') => Number(part));
  if (j > 0 && a <= j && key <= j && (b === a || b === 0)) return [j, a, b, key];
  throw new StudioswingError(
    'invalid-option',
    `--sampling: "${sampling}" is not a sampling structure.`,
    'Give J:a:b, where a is at most J and b is a or 0: 4:4:4, 4:2:2, 4:2:0, 4:1:1, 4:1:0, 3:1:1, 4:2:2:4.',
  );
}

/** The uncompressed rates for any J:a:b and depth. */
export function bitRate(system: System, sampling: string, depth: number): BitRate {
  checkDepth(depth);
  const [j, a, b, key] = parseSampling(sampling);
  const bitsPerPixel = (depth * (j + a + b + key)) / j;
  const clock = systemTiming(system).lumaRate;
  const { width, pictures, frameRate } = system;
  return {
    sampling: [j, a, b, ...(key > 0 ? [key] : [])].join(':'),
    depth,
    chromaRate: (clock * a) / j,
    total: clock * bitsPerPixel,
    active: (width * pictures[0].height * bitsPerPixel * frameRate.num) / frameRate.den,
  };
}

/** Signal to quantisation noise in dB, by the three usual measures. */
export interface QuantisationNoise {
  /** Half the code range against half a step: 6.02 n. */
  readonly peak: number;
  /** A full-scale sine against the noise's RMS: 6.02 n + 1.76. */
  readonly sine: number;
  /** Black to white in limited range against the noise's RMS, as video is measured. */
  readonly video: number;
}

/** The noise that rounding to this many bits adds. */
export function quantisationNoise(depth: number): QuantisationNoise {
  checkDepth(depth);
  const decibels = (amplitude: number): number => 20 * Math.log10(amplitude);
  const [steps, noise] = [2 ** depth, 1 / Math.sqrt(12)];
  return {
    peak: decibels(steps),
    sine: decibels(steps / (2 * Math.SQRT2) / noise),
    video: decibels(codeLevels('limited', depth).luma.span / noise),
  };
}
