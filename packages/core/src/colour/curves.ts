import type { Transfer } from './tags.js';

/**
 * A power law with a straight toe. Signal and light both run from 0 to 1, go on above 1, and are mirrored below 0.
 * Beyond the toe, `light = ((signal + lift) / (1 + lift)) ** exponent`; within it, `light = signal / toeSlope`.
 */
export interface Curve {
  readonly name: string;
  readonly exponent: number;
  readonly lift: number;
  readonly toeSlope: number;
  /** Where the toe ends, as a signal. */
  readonly toeEnd: number;
}

/** The exponent of BT.1886 Annex 1, which sRGB shares. */
export const displayExponent = 2.4;

const cameraToeSlope = 4.5;

/** The curves between signal and light. */
export const curves = {
  /** The camera's curve, BT.601 §2.6.4 and BT.709 item 1.2. Its light is the scene's, not the display's. */
  camera: { name: 'camera', exponent: 1 / 0.45, lift: 0.099, toeSlope: cameraToeSlope, toeEnd: 0.018 * cameraToeSlope },
  /** The reference display of BT.1886 Annex 1, with black at no light. */
  bt1886: { name: 'BT.1886', exponent: displayExponent, lift: 0, toeSlope: 1, toeEnd: 0 },
  /** IEC 61966-2-1. */
  srgb: { name: 'sRGB', exponent: displayExponent, lift: 0.055, toeSlope: 12.92, toeEnd: 0.04045 },
  /** All toe. */
  linear: { name: 'linear', exponent: displayExponent, lift: 0, toeSlope: 1, toeEnd: Infinity },
} as const satisfies Record<string, Curve>;

/** The light that a signal stands for on a curve. Both have white at 1, and are mirrored below zero. */
export function signalToLight({ exponent, lift, toeSlope, toeEnd }: Curve, signal: number): number {
  const size = Math.abs(signal);
  return size < toeEnd ? signal / toeSlope : Math.sign(signal) * ((size + lift) / (1 + lift)) ** exponent;
}

/** The signal that a curve gives for some light. Both have white at 1, and are mirrored below zero. */
export function lightToSignal({ exponent, lift, toeSlope, toeEnd }: Curve, light: number): number {
  const size = Math.abs(light);
  return size * toeSlope < toeEnd ? light * toeSlope : Math.sign(light) * ((1 + lift) * size ** (1 / exponent) - lift);
}

/** A television tag describes the camera, or an assumed tube. All of them are watched on the BT.1886 display. */
export const displayCurves: Readonly<Partial<Record<Transfer, Curve>>> = {
  bt709: curves.bt1886,
  bt601: curves.bt1886,
  'bt2020-10': curves.bt1886,
  'bt2020-12': curves.bt1886,
  smpte240m: curves.bt1886,
  gamma22: curves.bt1886,
  gamma28: curves.bt1886,
  xvycc: curves.bt1886,
  srgb: curves.srgb,
  linear: curves.linear,
};
