/** A block lasts this many seconds. */
export const blockLength = 0.004;

/** Cuts sound that arrives in pieces of any length into blocks of one length. */
export class SoundBlocks {
  private block = new Float32Array(0);
  private filled = 0;
  private expected = NaN;
  private readonly take: (block: Float32Array, sampleRate: number, time: number) => void;

  constructor(take: (block: Float32Array, sampleRate: number, time: number) => void) {
    this.take = take;
  }

  /** `time` is that of the first sample, in seconds. */
  add(samples: Int16Array | Float32Array, sampleRate: number, time: number): void {
    const length = Math.max(1, Math.round(sampleRate * blockLength));
    if (this.block.length !== length || !(Math.abs(time - this.expected) < blockLength)) {
      [this.block, this.filled] = [new Float32Array(length), 0];
    }
    this.expected = time + samples.length / sampleRate;
    const scale = samples instanceof Int16Array ? 2 ** -15 : 1;
    for (let index = 0; index < samples.length; index++) {
      this.block[this.filled++] = scale * samples[index];
      if (this.filled < length) continue;
      this.filled = 0;
      this.take(this.block, sampleRate, time + (index + 1 - length) / sampleRate);
    }
  }
}
