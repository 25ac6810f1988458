/** The words of a stream that have arrived and are still needed. */
export class WordQueue {
  /** They are those from `start` up to `end`. Filling may move them. */
  words = new Uint16Array(2 ** 20);
  start = 0;
  end = 0;
  readonly #source: AsyncIterator<Uint16Array>;
  #translation?: Uint16Array;

  constructor(source: AsyncIterator<Uint16Array>) {
    this.#source = source;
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

  /** Puts every word through a table: those that are here, and those to come. */
  translate(table: Uint16Array): void {
    this.#translation = table;
    this.#translateFrom(this.start);
  }

  #translateFrom(first: number): void {
    const table = this.#translation;
    for (let at = first; table && at < this.end; at++) this.words[at] = table[this.words[at] % table.length];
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
      this.#translateFrom(this.end - next.value.length);
    }
    return true;
  }
}
