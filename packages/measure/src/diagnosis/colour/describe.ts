import { codeLevels, type Range } from '@studioswing/core';
import type { Finding, FindingCode } from '../../findings/finding.js';
import { clip, codes, rgbOf, type Triple, ycbcrOf } from '../../reading/signal-colour.js';
import { least, rounded } from '../../reading/statistics.js';
import { matrixName, percent, primariesName } from '../names.js';
import { type Effect, effectOfAll, type Fault, faultCodes } from './faults.js';
import { misfitOf, type Observation, residuals, sourcesOf } from './residuals.js';

/** The part of a finding that says what is wrong. */
export type Description = { [Code in FindingCode]: Pick<Finding<Code>, 'code' | 'message' | 'evidence'> }[FindingCode];

const primaries: readonly [string, Triple][] = [
  ['red', [1, 0, 0]],
  ['green', [0, 1, 0]],
  ['blue', [0, 0, 1]],
];

const times = (passes: number): string =>
  passes === 1 ? '' : passes === 2 ? ', twice over' : `, ${passes} times over`;

/** The primary that loses most of itself. */
function darkestPrimary(effect: Effect): string {
  const kept = primaries.map(([name, colour], index) => ({ name, level: clip(effect(colour)[index]) }));
  const { name, level } = least(kept, (each) => each.level);
  return `pure ${name} is ${percent(1 - level)} too dark`;
}

const hues = [
  'red',
  'orange',
  'yellow',
  'green',
  'green',
  'green',
  'cyan',
  'blue',
  'blue',
  'violet',
  'magenta',
  'pink',
];

/** A cast of mid-grey, in signal units of Cb and Cr. */
export function describeTint(cb: number, cr: number): Description {
  const [red, green, blue] = rgbOf([0, cb, cr], 'bt709');
  const turns = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) / (2 * Math.PI);
  const evidence = { cb: rounded(cb * codes.chroma.span, 1), cr: rounded(cr * codes.chroma.span, 1) };
  const signed = (value: number): string => `${value < 0 ? '' : '+'}${rounded(value)}`;
  const hue = hues[(Math.round(turns * hues.length) + hues.length) % hues.length];
  return {
    code: 'tint',
    message: `Neutrals are tinted ${hue}: greys are off by ${signed(evidence.cb)} codes in Cb and ${signed(evidence.cr)} in Cr.`,
    evidence,
  };
}

function describeRange(
  kind: 'compressed' | 'expanded',
  faults: readonly Fault[],
  black: number,
  white: number,
  range: Range,
  clipped: boolean,
): Description {
  const { zero, span } = codeLevels(range, 8).luma;
  const passes = faults.length;
  const stored = { black: rounded(zero + span * black), white: rounded(zero + span * white) };
  const what = faults.every((fault) => 'on' in fault && fault.on === 'luma') ? 'luma was' : 'samples were';
  const message =
    kind === 'compressed'
      ? `Limited-range ${what} taken as full range${times(passes)}: black is shown as ${percent(black)} grey, and white as ${percent(white)}.`
      : `Full-range ${what} taken as limited range${times(passes)}: everything below ${percent(-black / (white - black))} is shown as black, and everything above ${percent((1 - black) / (white - black))} as white.`;
  return { code: faultCodes[kind], message, evidence: { decodedAs: range, ...stored, passes, clipped } };
}

/** A change of curve, by its name and by what it makes of mid-grey. */
function describeCurve(curve: string, midGrey: number): Description {
  const exponent = rounded(Math.log(midGrey) / Math.log(0.5), 2);
  return {
    code: 'transfer-shift',
    message: `The curve has changed (${curve}): 50% grey is shown as ${percent(midGrey)}, so mid-tones are too ${midGrey > 0.5 ? 'light' : 'dark'}.`,
    evidence: { curve, exponent },
  };
}

function curveName(fault: Fault): string {
  if (fault.kind === 'curve') return `${fault.from.name} to ${fault.to.name}`;
  return fault.kind === 'gamma'
    ? `a power of ${rounded(fault.values[0], 2)}${fault.on === 'rgb' ? '' : ' on luma'}`
    : '';
}

function controlsOf(fault: Fault): string[] {
  if (fault.kind === 'levels') {
    return [`black is at ${percent(fault.values[1])} and white at ${percent(fault.values[0] + fault.values[1])}`];
  }
  if (fault.kind !== 'chroma-turn') return [];
  const saturation = Math.hypot(...fault.values);
  const degrees = rounded((180 / Math.PI) * Math.atan2(fault.values[1], fault.values[0]));
  return [
    ...(Math.abs(saturation - 1) > 0.03 ? [`saturation is at ${percent(saturation)}`] : []),
    ...(Math.abs(degrees) > 1 && saturation > 0.1 ? [`hues are turned by ${degrees} degrees`] : []),
  ];
}

function describeControls(faults: readonly Fault[], observation: Observation): Description {
  const { matrix, samples } = observation;
  const effect = effectOfAll(faults, matrix);
  const alone = samples.map(({ source }) => ({ source, seen: ycbcrOf(effect(source), matrix) }));
  const { typical, worst } = misfitOf(residuals({ ...observation, samples: alone }, sourcesOf(observation)));
  return {
    code: 'unexplained',
    message: `Colours are off by ${rounded(typical)} codes in a way that no known fault fits, though a picture control might: ${faults.flatMap(controlsOf).join(', ')}.`,
    evidence: { residual: rounded(typical, 1), worst: rounded(worst, 1) },
  };
}

/** Says what some faults of one code do together. `clipped` is whether the chain cut values off. */
export function describeFaults(faults: readonly Fault[], observation: Observation, clipped: boolean): Description {
  const { matrix, range } = observation;
  const effect = effectOfAll(faults, matrix);
  const neutral = (level: number): Triple => ycbcrOf(effect([level, level, level]), matrix);
  const [first] = faults;
  switch (first.kind) {
    case 'matrix': {
      const { encodedAs, decodedAs } = first;
      const passes = faults.filter((fault) => fault === first).length;
      const more = passes < faults.length ? ', and mixed up again elsewhere' : '';
      return {
        code: 'matrix-mismatch',
        message: `Encoded as ${matrixName(encodedAs)}, shown as ${matrixName(decodedAs)}${times(passes)}${more}: ${darkestPrimary(effect)}.`,
        evidence: { encodedAs, decodedAs, passes },
      };
    }
    case 'compressed':
    case 'expanded':
      return describeRange(
        first.kind,
        faults,
        neutral(0)[0],
        neutral(1)[0],
        range,
        clipped && first.kind === 'expanded',
      );
    case 'swap': {
      const pair = first.channels === 'cb-cr' ? 'Cb and Cr' : 'Red and blue';
      return {
        code: 'channels-swapped',
        message: `${pair} have changed places: red things are blue, and skin is cyan.`,
        evidence: { channels: first.channels },
      };
    }
    case 'curve':
    case 'gamma':
      return describeCurve(faults.map(curveName).join(', then '), neutral(0.5)[0]);
    case 'primaries': {
      const { encodedAs, decodedAs } = first;
      const saturation = (change: Effect): number =>
        primaries.reduce((total, [, colour]) => {
          const [, cb, cr] = ycbcrOf(
            change([0.3 + 0.4 * colour[0], 0.3 + 0.4 * colour[1], 0.3 + 0.4 * colour[2]]),
            matrix,
          );
          return total + Math.hypot(cb, cr);
        }, 0);
      const gain = saturation(effect) / saturation((colour) => colour) - 1;
      const result =
        Math.abs(gain) < 0.015
          ? 'hues have moved'
          : `colours are about ${percent(Math.abs(gain))} too ${gain > 0 ? 'strong' : 'pale'}`;
      return {
        code: 'primaries-shift',
        message: `Made for ${primariesName(encodedAs)} primaries, shown with ${primariesName(decodedAs)}: ${result}.`,
        evidence: { encodedAs, decodedAs },
      };
    }
    case 'levels':
    case 'chroma-turn':
      return describeControls(faults, observation);
    default: {
      const [, cb, cr] = neutral(0.5);
      return describeTint(cb, cr);
    }
  }
}
