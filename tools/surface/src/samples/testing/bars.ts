import { type Frame, readSamples } from '@studioswing/core';

/** R'G'B' of the 100/0/75/0 bars. */
const bars = ['111', '110', '011', '010', '101', '100', '001', '000'].map((bits, bar) =>
  [...bits].map((on) => Number(on) * (bar === 0 ? 1 : 0.75)),
);

const weights = { bt601: [0.299, 0.114], bt709: [0.2126, 0.0722] };

/** The bars' codes by the standards' own formulas, and not by the code under test. */
export function barCodes(matrix: 'rgb' | keyof typeof weights, depth: number, range = 'limited'): number[][] {
  const [step, max] = [2 ** (depth - 8), 2 ** depth - 1];
  return bars.map(([r, g, b]) => {
    if (matrix === 'rgb') return [r, g, b].map((value) => Math.round(value * max));
    const [kr, kb] = weights[matrix];
    const y = kr * r + (1 - kr - kb) * g + kb * b;
    const chroma = [(b - y) / (2 - 2 * kb), (r - y) / (2 - 2 * kr)];
    const codes =
      range === 'full'
        ? [y * max, ...chroma.map((value) => value * max + 128 * step)]
        : [(219 * y + 16) * step, ...chroma.map((value) => (224 * value + 128) * step)];
    return codes.map(Math.round);
  });
}

/** The codes in the middle of each bar. */
export function barsIn(frame: Frame): number[][] {
  const { width, height } = frame.format;
  const components = readSamples(frame);
  return bars.map((_, bar) =>
    components.map((codes) => {
      const rowLength = codes.length === width * height ? width : width / 2;
      const row = Math.floor(codes.length / rowLength / 2);
      return codes[row * rowLength + Math.floor(((bar + 0.5) * rowLength) / bars.length)];
    }),
  );
}
