import { translate } from './bus.js';

/** The words of a stream that have arrived and are still needed. */
export class WordQueue {
  /** They are those from `start` up to `end`. Filling may move them. */
  words = new Uint16Array(2 ** 20);
  start = 0;
  end = 0;
  readonly #source: AsyncIterator<Uint16Array>;
  readonly #translation?: Uint16Array;

  /** Every word is put through the `translation`, if there is one. */
  constructor(source: AsyncIterator<Uint16Array>, translation?: Uint16Array) {
    this.#source = source;
    this.#translation = translation;
  }

  get length(): number {
    return this.end - this.start;
  }

  view(length = this.length): Uint16Array {
    return this.words.subarray(this.start, this.start + Math.min(length, this.length));
  }

  drop(count: number): void {
    this.start = Math.min(this.start + count, this.end);
  }

  /** Waits until there are this many words. False if the stream ends first. */
  async fill(length: number): Promise<boolean> {
    while (this.length < length) {
      const next = await this.#source.next();
      if (next.done) return false;
      if (this.end + next.value.length > this.words.length) {
        const held = this.view();
        const needed = held.length + next.value.length;
        if (2 * needed > this.words.length) this.words = new Uint16Array(2 * needed);
        this.words.set(held);
        [this.start, this.end] = [0, held.length];
      }
      this.words.set(next.value, this.end);
      this.end += next.value.length;
      if (this.#translation) translate(this.words.subarray(this.end - next.value.length, this.end), this.#translation);
    }
    return true;
  }
}
