import { displayExponent } from '../colour/curves.js';
import { codeLevels } from '../colour/levels.js';
import { StudioswingError } from '../error.js';

/** A display's response. Signal has black at 0 and white at 1, and luminance is in cd/m². */
export interface DisplayCurve {
  readonly white: number;
  readonly black: number;
  /** b: how far the brightness control lifts the signal. */
  readonly lift: number;
  luminance(signal: number): number;
  /** The inverse. No light at all gives the greatest signal that makes none. */
  signal(luminance: number): number;
}

/** BT.1886 Appendix 1's reference setting, in cd/m². */
const referenceWhite = 100;

/** The signal at which Appendix 1 measures a tube: 10-bit code 80. */
const crtProbeSignal = (80 - codeLevels('limited', 10).luma.zero) / codeLevels('limited', 10).luma.span;

function checkLevels(white: number, dark: number, darkName: string): void {
  if (Number.isFinite(white) && dark >= 0 && dark < white) return;
  throw new StudioswingError(
    'invalid-option',
    `A display cannot have white at ${white} and ${darkName} at ${dark} cd/m².`,
    `White must be brighter than ${darkName}, and neither below zero.`,
  );
}

/** BT.1886 Annex 1. The defaults are 100 cd/m² for white, and no light for black. */
export function referenceDisplay({ white = referenceWhite, black = 0 } = {}): DisplayCurve {
  checkLevels(white, black, 'black');
  const root = (luminance: number): number => Math.max(luminance, 0) ** (1 / displayExponent);
  const gain = (root(white) - root(black)) ** displayExponent;
  const lift = root(black) / (root(white) - root(black));
  return {
    white,
    black,
    lift,
    luminance: (signal) => gain * Math.max(signal + lift, 0) ** displayExponent,
    signal: (luminance) => root(luminance / gain) - lift,
  };
}

/** Appendix 1: Vc, and the exponents above and below it. */
const [knee, upperExponent, lowerExponent] = [0.35, 2.6, 3];

function crtWithLift(white: number, lift: number): DisplayCurve {
  // The text multiplies by this power, which would put white too high.
  const upperGain = white / (1 + lift) ** upperExponent;
  const lowerGain = upperGain * (knee + lift) ** (upperExponent - lowerExponent);
  const luminance = (signal: number): number =>
    signal < knee
      ? lowerGain * Math.max(signal + lift, 0) ** lowerExponent
      : upperGain * (signal + lift) ** upperExponent;
  const signal = (light: number): number =>
    light < luminance(knee)
      ? (Math.max(light, 0) / lowerGain) ** (1 / lowerExponent) - lift
      : (light / upperGain) ** (1 / upperExponent) - lift;
  return { white, black: luminance(0), lift, luminance, signal };
}

/** BT.1886 Appendix 1's match to a tube, with b fitted to `nearBlack`: the luminance measured at 10-bit code 80. */
export function crtDisplay({ white = referenceWhite, nearBlack }: { white?: number; nearBlack: number }): DisplayCurve {
  checkLevels(white, nearBlack, 'code 80');
  const tooDark = (lift: number): boolean => crtWithLift(white, lift).luminance(crtProbeSignal) < nearBlack;
  let [low, high] = [-crtProbeSignal, 1];
  while (tooDark(high)) high *= 2;
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    if (tooDark(middle)) low = middle;
    else high = middle;
  }
  return crtWithLift(white, high);
}
