import { mean, sequence, sum, turn } from './arithmetic.js';

/** `level + amplitude * sin(turn * frequency * n + phase)`, with n counted from the start of the row. */
export interface Tone {
  readonly level: number;
  readonly amplitude: number;
  readonly phase: number;
}

/** Fits a tone of a known frequency to the samples `from` to `to` of a row, by least squares. */
export function toneFitter(from: number, to: number, frequency: number): (heap: Float32Array, row: number) => Tone {
  const first = Math.ceil(from);
  const count = Math.floor(to) - first + 1;
  const waves = [Math.sin, Math.cos].map((wave) => sequence(count, (n) => wave(turn * frequency * (first + n))));
  const [meanSine, meanCosine] = waves.map(mean);
  const [sine, cosine] = [waves[0].map((value) => value - meanSine), waves[1].map((value) => value - meanCosine)];
  const dot = (a: number[], b: number[]): number => sum(a.map((value, n) => value * b[n]));
  const [ss, sc, cc] = [dot(sine, sine), dot(sine, cosine), dot(cosine, cosine)];
  const determinant = ss * cc - sc * sc;

  return (heap, row) => {
    let [total, alongSine, alongCosine] = [0, 0, 0];
    for (let n = 0; n < count; n++) {
      const sample = heap[row + first + n];
      total += sample;
      alongSine += sample * sine[n];
      alongCosine += sample * cosine[n];
    }
    const a = (alongSine * cc - alongCosine * sc) / determinant;
    const b = (alongCosine * ss - alongSine * sc) / determinant;
    return {
      level: total / count - a * meanSine - b * meanCosine,
      amplitude: Math.sqrt(a * a + b * b),
      phase: Math.atan2(b, a),
    };
  };
}
