import { indices, least } from '../../reading/statistics.js';
import { blockLength, SoundBlocks } from '../timing/sound-blocks.js';
import { correlation } from './thumbnail.js';

/** The furthest that two sounds are looked for apart, in seconds. */
const reach = 2;

/** How loud a stretch of sound is from moment to moment, which any encoder or change of level leaves recognisable. */
export class Loudness {
  private readonly levels: number[] = [];
  private start = NaN;
  private readonly blocks = new SoundBlocks((block, _, time) => {
    if (this.levels.length === 0) this.start = time;
    this.levels.push(Math.sqrt(block.reduce((total, sample) => total + sample * sample, 0)));
  });

  addSound(samples: Int16Array | Float32Array, sampleRate: number, time: number): void {
    this.blocks.add(samples, sampleRate, time);
  }

  /** How many seconds later than in `original` the same sound comes, or undefined if it cannot be told. */
  delayAfter(original: Loudness, expected: number): number | undefined {
    const middle = Math.round((expected + original.start - this.start) / blockLength);
    const lags = indices((2 * reach) / blockLength + 1).map((index) => middle + index - reach / blockLength);
    const scores = lags.map((lag) =>
      correlation(
        original.levels,
        original.levels.map((_, index) => this.levels[index + lag] ?? NaN),
      ),
    );
    // Of a rhythm's many matches, the nearest is taken.
    const best = least(
      indices(lags.length),
      (index) => 0.1 * blockLength * Math.abs(lags[index] - middle) - scores[index],
    );
    const others = scores.filter((score) => score > scores[best] - 0.1).length;
    const isClear = scores[best] > 0.7 && others < lags.length / 10;
    return isClear ? lags[best] * blockLength + this.start - original.start : undefined;
  }
}
