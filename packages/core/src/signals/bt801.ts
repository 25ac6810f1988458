import { one, ratio } from '../maths/ratio.js';
import { videoSystem } from '../systems/systems.js';
import type { Waveform } from './blackman.js';
import { a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, barWaveforms } from './bt801-waveforms.js';
import { bt801CheckField } from './check-fields.js';
import type { Primitive, Signal } from './signal.js';

const { width } = videoSystem('625');

/** One line, on every active line. Each waveform counts its own samples. BT.801's `int` rounds down. */
function line(...[y, cb = 128, cr = 128]: readonly (Waveform | number)[]): Primitive {
  const codes = [y, cb, cr].map((value, component) =>
    Array.from({ length: component === 0 ? width : width / 2 }, (_, sample) =>
      typeof value === 'number' ? value : Math.floor(value(sample)),
    ),
  );
  return { kind: 'samples', codes };
}

// A5 and A6 count luma samples, so chroma takes every other value.

/** §1.5 and §1.6. */
function cbRamp(a: Waveform): Primitive {
  return line(
    (i) => 126 - (169 * (a(i) - 128)) / 224,
    (j) => a(2 * j),
    (j) => 128.5 - (114 * (a(2 * j) - 128)) / 701,
  );
}

/** §1.7 and §1.8. */
function crRamp(a: Waveform): Primitive {
  return line(
    (i) => 126 - (88 * (a(i) - 128)) / 224,
    (j) => 128.5 - (299 * (a(2 * j) - 128)) / 886,
    (j) => a(2 * j),
  );
}

/** §1.9. The words run Cb, Y, Cr, Y. */
function multiplexRamp(): Primitive {
  return line(
    (i) => a7(2 * i + 1),
    (j) => a7(4 * j),
    (j) => a7(4 * j + 2),
  );
}

type Description = Pick<Signal, 'purpose' | 'fault'> & Partial<Pick<Signal, 'native'>>;

/** The samples are computed when they are first asked for, since every program that loads the core would pay for them. */
function bt801(number: string, alias: string, draw: () => Primitive[], description: Description): Signal {
  let shapes: Primitive[] | undefined;
  return {
    name: `bt801-${number}`,
    aliases: [alias],
    systems: ['625', '525'],
    native: 'convertible',
    ...description,
    grid: { width: 1, height: 1 },
    get shapes() {
      return (shapes ??= draw());
    },
  };
}

function rampOf(codes: string): Description {
  return {
    purpose: `Holds every ${codes}, to show that each one gets through.`,
    fault: 'A missing code is a double step, and clipping a flat end.',
  };
}

function porchesOf(level: string): Description {
  return {
    purpose: `Holds ${level} to the very ends of the line, to show the blanking that a decoder adds.`,
    fault: 'The two porches differ in width when the timing is off, and ring when blanking is not shaped.',
  };
}

function barsOf(levels: string): Description {
  return {
    purpose: `${levels} colour bars with shaped edges, for levels and for the timing of chroma against luma.`,
    fault: 'Wrong levels move the bars off their vectorscope targets; late chroma fringes the green to magenta edge.',
  };
}

/** BT.801 Table 1. */
export const bt801Signals: readonly Signal[] = [
  bt801('1', 'grey', () => [line(a1)], {
    purpose: 'Turns every data line of a parallel interface over at every word.',
    fault: 'Crosstalk or skew shows as sparkles in the flat grey.',
  }),
  bt801('2', 'white-black', () => [{ ...line(a2), when: [{ of: 'second', period: 10, from: 0, to: 5 }] }], {
    purpose: 'White and black for five seconds each, to test clamping.',
    fault: 'Black drifts after each change.',
  }),
  bt801('3', 'end-pulses', () => [line(a3)], {
    purpose: 'Two pulses at each end of the line, to place the digital active line against the analogue one.',
    fault: 'Cropping or a shift loses an outer pulse.',
  }),
  bt801('4', 'black-white-ramp', () => [line(a4)], rampOf('luma code from 1 to 254')),
  bt801('5', 'yellow-grey-ramp', () => [cbRamp(a5)], rampOf('Cb code from 1 to 128')),
  bt801('6', 'grey-blue-ramp', () => [cbRamp(a6)], rampOf('Cb code from 128 to 254')),
  bt801('7', 'cyan-grey-ramp', () => [crRamp(a5)], rampOf('Cr code from 1 to 128')),
  bt801('8', 'grey-red-ramp', () => [crRamp(a6)], rampOf('Cr code from 128 to 254')),
  bt801('9', 'multiplex-ramp', () => [multiplexRamp()], {
    purpose: 'A ramp through the words Cb, Y, Cr, Y, to check their order after they are split and joined.',
    fault: 'Words out of order put teeth on the ramp.',
    native: 'only',
  }),
  bt801('10', 'white-porches', () => [line(a8)], porchesOf('white')),
  bt801('11', 'blue-porches', () => [line(41, a9, 110)], porchesOf('the highest Cb')),
  bt801('12', 'red-porches', () => [line(81, 90, a9)], porchesOf('the highest Cr')),
  bt801('13', 'yellow-porches', () => [line(210, a10, 146)], porchesOf('the lowest Cb')),
  bt801('14', 'cyan-porches', () => [line(170, 166, a10)], porchesOf('the lowest Cr')),
  bt801('15a', 'bt801-bars-100', () => [line(...barWaveforms(one))], barsOf('100/0/100/0')),
  bt801('15b', 'bt801-bars-75', () => [line(...barWaveforms(ratio(3, 4)))], barsOf('100/0/75/0')),
  bt801('16', 'check-field', bt801CheckField, {
    purpose: "Stresses a serial receiver's equaliser (pale green) and its clock recovery (green).",
    fault: 'Sparkles or dropped lines: in the upper half from a long or poor cable, in the lower half from jitter.',
    native: 'only',
  }),
];
