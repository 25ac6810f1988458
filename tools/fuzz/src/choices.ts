/** Reads an input as a series of decisions, for targets whose files are too large or too exact to mutate bytewise. */
export class Choices {
  readonly #input: Uint8Array;
  #at = 0;

  constructor(input: Uint8Array) {
    this.#input = input;
  }

  get hasMore(): boolean {
    return this.#at < this.#input.length;
  }

  /** From 0 to 255. Past the end of the input, this and all other choices are the first. */
  byte(): number {
    return this.#input[this.#at++] ?? 0;
  }

  of<Item>(items: readonly Item[]): Item {
    return items[this.byte() % items.length];
  }

  /** A whole number under `limit`, from three bytes. The first places it roughly. */
  below(limit: number): number {
    return Math.floor((((this.byte() << 16) | (this.byte() << 8) | this.byte()) / 2 ** 24) * limit);
  }

  /** From 1 to `limit`, with each order of magnitude as likely as the next. */
  size(limit: number): number {
    return Math.round(limit ** (this.byte() / 255));
  }

  /** Between -1 and 1, and more often near 0. */
  deviation(): number {
    const share = ((this.byte() << 24) >> 24) / 128;
    return share * Math.abs(share);
  }

  /** Applies the changes that the rest of the input chooses. */
  apply<Value>(changes: readonly ((value: Value, choose: Choices) => Value)[], start: Value): Value {
    let value = start;
    for (let count = 0; this.hasMore && count < 8; count++) value = this.of(changes)(value, this);
    return value;
  }
}
