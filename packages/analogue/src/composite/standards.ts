import { lumaRate, type Size, type System, videoSystem } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';

// The numbers of ITU-R BT.1700 and SMPTE 170M. Times are microseconds from 0H, and levels are volts above blanking.

/** A way to carry colour in one signal. */
export type CompositeStandard = 'pal' | 'ntsc' | 'secam';

/** A signal that can be encoded: a composite one, or BT.1847's three components with tri-level sync. */
export type AnalogueStandard = CompositeStandard | 'component';

const compositeSpellings = {
  pal: ['pal-b', 'pal-g', 'pal-i', 'pal-d'],
  ntsc: ['ntsc-m'],
  secam: ['sécam'],
};

export const compositeNames = vocabulary<CompositeStandard>('composite standard', compositeSpellings);

export const analogueNames = vocabulary<AnalogueStandard>('analogue standard', {
  ...compositeSpellings,
  component: ['ypbpr', 'tri-level'],
});

/** How luma and chroma are told apart: by frequency alone, or by comparing neighbouring lines too. */
export type Separation = 'notch' | 'comb';

export const separationNames = vocabulary<Separation>('kind of separation', { comb: [], notch: ['trap'] });

/** What the standards of one scanning system share. */
export interface Raster {
  readonly system: System;
  readonly syncDepth: number;
  readonly white: number;
  readonly syncWidth: number;
  readonly equalisingWidth: number;
  readonly broadWidth: number;
  readonly syncRise: number;
  readonly pictureStart: number;
  readonly frontPorch: number;
  readonly blankingRise: number;
  /** Field sync is this many equalising pulses, as many broad pulses, and as many equalising pulses again. */
  readonly pulsesPerGroup: number;
  /** Half lines from the start of line 1 to the first broad pulse. */
  readonly firstBroadPulse: number;
  /** The first line with picture in each field. One of them holds only the second half of a line. */
  readonly firstPictureLines: readonly [number, number];
  /** In hertz. */
  readonly lumaBandwidth: number;
}

export const raster625: Raster = {
  system: videoSystem('625'),
  syncDepth: 0.3,
  white: 0.7,
  syncWidth: 4.7,
  equalisingWidth: 2.35,
  broadWidth: 27.3,
  syncRise: 0.2,
  pictureStart: 10.5,
  frontPorch: 1.5,
  blankingRise: 0.3,
  pulsesPerGroup: 5,
  firstBroadPulse: 0,
  firstPictureLines: [23, 336],
  lumaBandwidth: 5e6,
};

const ire = 1 / 140;

export const raster525: Raster = {
  system: videoSystem('525'),
  syncDepth: 40 * ire,
  white: 100 * ire,
  syncWidth: 4.7,
  equalisingWidth: 2.3,
  broadWidth: 27.1,
  syncRise: 0.14,
  pictureStart: 9.2,
  frontPorch: 1.5,
  blankingRise: 0.14,
  pulsesPerGroup: 6,
  firstBroadPulse: 6,
  firstPictureLines: [21, 283],
  lumaBandwidth: 4.2e6,
};

export const rasters: Readonly<Record<CompositeStandard, Raster>> = {
  pal: raster625,
  ntsc: raster525,
  secam: raster625,
};

/** Colour as the amplitude and phase of one subcarrier. Angles are degrees from the +U axis. */
export interface Quadrature {
  readonly cyclesPerLine: number;
  /** Whether V changes its sign from line to line. */
  readonly switchesV: boolean;
  readonly burstStart: number;
  readonly burstCycles: number;
  readonly burstRise: number;
  /** Half of peak to peak. */
  readonly burstAmplitude: number;
  readonly burstAngle: number;
  /** Lines to the nearest one of the field whose subcarrier is in opposite phase. */
  readonly combSpacing: number;
}

export const quadratures: Readonly<Record<'pal' | 'ntsc', Quadrature>> = {
  pal: {
    // The last term is the 25 Hz offset, which stretches the sequence to eight fields.
    cyclesPerLine: 1135 / 4 + 1 / 625,
    switchesV: true,
    burstStart: 5.6,
    burstCycles: 10,
    burstRise: 0.3,
    burstAmplitude: 0.15,
    burstAngle: 135,
    combSpacing: 2,
  },
  ntsc: {
    cyclesPerLine: 455 / 2,
    switchesV: false,
    burstStart: 5.3,
    burstCycles: 9,
    burstRise: 0.3,
    burstAmplitude: 20 * ire,
    burstAngle: 180,
    combSpacing: 1,
  },
};

/** In hertz: where the colour differences are less than 3 dB down, and where the Q of 1953 is less than 6 dB down. */
export const chromaBandwidth = { wide: 1.3e6, narrowQ: 0.5e6 } as const;

/** SECAM's frequency modulation, in hertz. Lines carry red and blue in turn. */
export const secam = {
  red: { rest: 4_406_250, deviation: 280e3, identLevel: 1.25, identRamp: 15 },
  blue: { rest: 4_250_000, deviation: 230e3, identLevel: -1.52, identRamp: 18 },
  /** The limits of deviation come to the same two frequencies on both kinds of line. */
  lowest: 3_900_000,
  highest: 4_756_250,
  /** The low-frequency pre-emphasis rises from `corner` to `boost` times that. */
  emphasis: { corner: 85e3, boost: 3 },
  /** The high-frequency pre-emphasis. `amplitude` is at its centre, as a part of black to white. */
  bell: { centre: 4_286_000, numeratorQ: 16, denominatorQ: 1.26, amplitude: 0.115 },
  carrierStart: 5.6,
  identLines: [
    [7, 15],
    [320, 328],
  ],
} as const;

/** NTSC's black, in IRE above blanking. */
export const ntscSetup = 7.5;

/** Black, in volts. `setup` is in IRE, and only NTSC has any. */
export function blackLevel(standard: CompositeStandard, setup = ntscSetup): number {
  return standard === 'ntsc' ? setup * ire : 0;
}

/** Every line is worked on at its system's own sampling rate, locked to 0H. This is that rate, in hertz. */
export function gridRate(system: System): number {
  const { num, den } = lumaRate(system);
  return num / den;
}

/** 13.5 MHz, which both composite systems share. */
export const compositeRate = gridRate(raster625.system);
export const samplesPerMicrosecond = compositeRate / 1e6;

export function lineDuration({ system }: Raster): number {
  return system.totalSamples / samplesPerMicrosecond;
}

/** In hertz. SECAM is sampled, and its test lines are made, as PAL's are. */
export function subcarrierFrequency(standard: CompositeStandard): number {
  return (quadratures[standard === 'ntsc' ? 'ntsc' : 'pal'].cyclesPerLine / lineDuration(rasters[standard])) * 1e6;
}

/** NTSC for the heights of the 525-line system's pictures, and PAL for any other. */
export function guessStandard({ height }: Size): CompositeStandard {
  return raster525.system.pictures.some((picture) => picture.height === height) ? 'ntsc' : 'pal';
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}
