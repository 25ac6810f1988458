import { type FilterOptions, printFilter, printLabel } from './filter.js';
import { filterNames, type Link, type Node, printLinks } from './print.js';

/** `Count` streams, as a tuple where the count is a literal. */
type Streams<Count extends number, Found extends FilterStream[] = []> = number extends Count
  ? FilterStream[]
  : Found['length'] extends Count
    ? Found
    : Streams<Count, [...Found, FilterStream]>;

/**
 * A stream at one point of a filter graph. It never changes: a filter gives a new one. Use a stream twice and the graph
 * gains a `split`; leave one of a filter's outputs unused and it gains a `nullsink`. Labels are made for you.
 *
 * ```ts
 * const picture = FilterStream.input();
 * String(picture.filter('hstack', {}, picture.filter('hflip'))); // split[a][b];[a]hflip[c];[b][c]hstack
 * ```
 */
export class FilterStream {
  readonly #link: Link;

  private constructor(link: Link) {
    this.#link = link;
  }

  /** The input of a graph for `-vf`; or, with a label such as `0:v` or `1:a`, an input for `-filter_complex`. */
  static input(label?: string): FilterStream {
    return new FilterStream({ from: { label }, pad: 0, sound: /^\d+:a/.test(label ?? '') });
  }

  /** The output of a filter that takes no input, such as `color` or `sine`. */
  static source(name: string, options: FilterOptions = {}, kind: 'video' | 'audio' = 'video'): FilterStream {
    const from = { filter: printFilter(name, options), inputs: [], outputs: 1 };
    return new FilterStream({ from, pad: 0, sound: kind === 'audio' });
  }

  /** A graph for `-filter_complex`, whose outputs have these labels for `-map`. */
  static graph(outputs: Readonly<Record<string, FilterStream>>): string {
    return printLinks(Object.entries(outputs).map(([label, stream]) => ({ label, link: stream.#link })));
  }

  /** A label as FFmpeg must be given it, in its brackets: for `-map`. */
  static label(name: string): string {
    return printLabel(name);
  }

  /** Applies a filter that has one output. `others` are its second and later inputs. */
  filter(name: string, options: FilterOptions = {}, ...others: readonly FilterStream[]): FilterStream {
    return this.fork(1, name, options, ...others)[0];
  }

  /** Applies a filter that has `count` outputs, such as `extractplanes`. */
  fork<Count extends number>(
    count: Count,
    name: string,
    options: FilterOptions = {},
    ...others: readonly FilterStream[]
  ): Streams<Count> {
    const inputs = [this, ...others].map((stream) => stream.#link);
    const from: Node = { filter: printFilter(name, options), inputs, outputs: count };
    const { sound } = this.#link;
    return Array.from({ length: count }, (_, pad) => new FilterStream({ from, pad, sound })) as Streams<Count>;
  }

  /** Applies several filters that come as one, such as those of `convertFilter`. */
  through(filters: { apply(input: FilterStream): FilterStream }): FilterStream {
    return filters.apply(this);
  }

  /** The names of the filters that lead to this stream. */
  get filters(): string[] {
    return filterNames(this.#link);
  }

  /** The graph that ends in this stream. Its output has no label, so more filters can follow after a comma. */
  toString(): string {
    return printLinks([{ link: this.#link }]);
  }
}
