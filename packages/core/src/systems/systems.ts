import type { ColourName } from '../colour/named-colours.js';
import type { Fraction } from '../format/video-format.js';
import { ratio } from '../maths/ratio.js';
import { vocabulary } from '../names.js';

/** Raster lines, counted from 1. Both ends are included. */
export type LineRange = readonly [first: number, last: number];

/** One way to store a raster's active lines as a picture. */
export interface StoredPicture {
  readonly height: number;
  /** The raster line that the top row holds. */
  readonly topLine: number;
}

/** The shape of a whole picture on the screen. */
export type Aspect = '4:3' | '16:9';

/** A scanning system: a raster and its clock. */
export interface System {
  readonly name: string;
  /** The document that defines it. */
  readonly standard: string;
  readonly colour: ColourName;
  readonly frameRate: Fraction;
  /** Luma samples in the active line. */
  readonly width: number;
  /** Luma sample periods in a whole line. */
  readonly totalSamples: number;
  /** Luma sample periods from 0H, the line's timing reference, to the first active sample. */
  readonly activeStart: number;
  readonly totalLines: number;
  /** The lines with V = 0: one range for each field. */
  readonly activeLines: readonly LineRange[];
  /** The lines with F = 0. In a progressive raster that is all of them. */
  readonly firstField: LineRange;
  /** The usual one first. */
  readonly pictures: readonly StoredPicture[];
  /** One pixel's width over its height, for each shape of picture. The usual one first. */
  readonly sampleAspects: Readonly<Partial<Record<Aspect, Fraction>>>;
}

// BT.601 Tables 3 and 4 give the samples, and BT.656 the lines. The pixel aspects are H.264 Table E-1's, which put
// the picture's shape on the middle 704 samples.
const bt601 = { standard: 'ITU-R BT.601', width: 720 };

// prettier-ignore
const lines625: System = {
  ...bt601, name: '625', colour: 'bt601-625', frameRate: { num: 25, den: 1 },
  totalSamples: 864, activeStart: 132,
  totalLines: 625, activeLines: [[23, 310], [336, 623]], firstField: [1, 312],
  pictures: [{ height: 576, topLine: 23 }],
  sampleAspects: { '4:3': { num: 12, den: 11 }, '16:9': { num: 16, den: 11 } },
};

// prettier-ignore
const lines525: System = {
  ...bt601, name: '525', colour: 'bt601-525', frameRate: { num: 30_000, den: 1001 },
  totalSamples: 858, activeStart: 122,
  totalLines: 525, activeLines: [[20, 263], [283, 525]], firstField: [4, 265],
  // As D1 stores it, then MPEG, then DV. None holds line 20.
  pictures: [{ height: 486, topLine: 283 }, { height: 480, topLine: 23 }, { height: 480, topLine: 285 }],
  sampleAspects: { '4:3': { num: 10, den: 11 }, '16:9': { num: 40, den: 33 } },
};

const hd = { colour: 'bt709', sampleAspects: { '16:9': { num: 1, den: 1 } } } as const;

/** BT.1847 items 2, 5 and 6, and its Tables 1 and 2. */
// prettier-ignore
const raster720 = {
  ...hd, width: 1280, activeStart: 260,
  totalLines: 750, activeLines: [[26, 745]], firstField: [1, 750], pictures: [{ height: 720, topLine: 26 }],
} as const;

const raster1080 = { ...hd, standard: 'ITU-R BT.709', width: 1920, activeStart: 192, totalLines: 1125 };

// prettier-ignore
const hdRasters = {
  '720p': { ...raster720, standard: 'SMPTE ST 296' },
  '1080i': { ...raster1080, activeLines: [[21, 560], [584, 1123]], firstField: [1, 563], pictures: [{ height: 1080, topLine: 21 }] },
  '1080p': { ...raster1080, activeLines: [[42, 1121]], firstField: [1, 1125], pictures: [{ height: 1080, topLine: 42 }] },
} as const;

/** BT.1847 item 5.6. Only 1080p above 30 frames a second needs twice this. */
const hdClock = 74_250_000;

const slowedRateNames: Partial<Record<number, string>> = { 24: '23.98', 30: '29.97', 60: '59.94' };

/** The system at a whole rate, after its 1/1.001 twin if it has one: the same raster on a slower clock. */
function hdSystems(family: keyof typeof hdRasters, rate: number, standard?: string): System[] {
  const raster = hdRasters[family];
  const clock = family === '1080p' && rate > 30 ? 2 * hdClock : hdClock;
  const shared = { ...raster, standard: standard ?? raster.standard, totalSamples: clock / rate / raster.totalLines };
  const whole = { ...shared, name: `${family}${rate}`, frameRate: { num: rate, den: 1 } };
  const slowed = slowedRateNames[rate];
  return slowed ? [{ ...shared, name: family + slowed, frameRate: { num: 1000 * rate, den: 1001 } }, whole] : [whole];
}

/** Every system. Test cards carry a system's place in this list, so a new one goes at the end. */
export const systems: readonly System[] = [
  lines625,
  lines525,
  ...[24, 25, 30].flatMap((rate) => hdSystems('720p', rate)),
  ...hdSystems('720p', 50, 'ITU-R BT.1847'),
  ...hdSystems('720p', 60, 'ITU-R BT.1543'),
  ...[25, 30].flatMap((rate) => hdSystems('1080i', rate)),
  ...[24, 25, 30, 50, 60].flatMap((rate) => hdSystems('1080p', rate)),
];

/** Interlaced systems are as often named by their field rate. The EBU numbers its four in Tech 3299. */
const otherNames: Partial<Record<string, string[]>> = {
  625: ['625i', '625i25', '625i50', '625/50', '576i', '576i25', '576i50', 'pal'],
  525: ['525i', '525i29.97', '525i59.94', '525/60', '480i', '486i', '480i29.97', '480i59.94', '480i60', 'ntsc'],
  '720p23.98': ['720p23.976'],
  '720p50': ['bt1847', 'ebu1'],
  '1080i25': ['1080i50', 'ebu2'],
  '1080i29.97': ['1080i59.94'],
  '1080i30': ['1080i60'],
  '1080p23.98': ['1080p23.976'],
  '1080p25': ['ebu3'],
  '1080p50': ['ebu4'],
};

export const systemNames = vocabulary(
  'system',
  Object.fromEntries(systems.map(({ name }) => [name, otherNames[name] ?? []])),
);

/** The system of that name, in any usual spelling: `625`, `pal`, `1080i25`, `1080i50`. */
export function videoSystem(spelling: string): System {
  const name = systemNames.parse(spelling, '--system');
  return systems.filter((system) => system.name === name)[0];
}

/** The luma sampling rate in hertz, exactly. */
export function lumaRate({ totalSamples, totalLines, frameRate }: System): Fraction {
  const { num, den } = ratio(totalSamples * totalLines * frameRate.num, frameRate.den);
  return { num: Number(num), den: Number(den) };
}
