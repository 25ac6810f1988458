import type { Kernel } from '../../emit/kernel.js';
import { type Fragment, programWords } from '../program-words.js';

/** A value as it goes in a C initialiser. Strings are C already. */
export type Initialiser = string | number | boolean | bigint | readonly Initialiser[];

export function initialiser(value: Initialiser): string {
  if (typeof value === 'object') return `{${value.map(initialiser).join(typeof value[0] === 'object' ? ',\n' : ',')}}`;
  if (typeof value !== 'bigint') return value === Infinity ? 'INFINITY' : `${value}`;
  // C has no literals of 128 bits.
  return BigInt.asIntN(63, value) === value
    ? `${value}`
    : `(SwingInteger)${value >> 62n}*(1ll<<62)+${BigInt.asUintN(62, value)}`;
}

/** Collects the C of the tables, and the kernels that they use. What occurs twice is written once. */
export class TableWriter {
  readonly kernels: Kernel[] = [];
  /** Macros for `swing-sizes.h`, without their `SWING_`. */
  readonly sizes: Record<string, number> = {};
  readonly #kernelNumbers = new Map<string, number>();
  readonly #shared = new Map<string, string>();
  readonly #lines: string[] = [];

  /** A kernel's place in `swing_kernels`. Asking for it is what gets it compiled. */
  readonly kernel = (kernel: Kernel): number => {
    const number = this.#kernelNumbers.get(kernel.name) ?? this.kernels.push(kernel) - 1;
    this.#kernelNumbers.set(kernel.name, number);
    return number;
  };

  /** Defines a constant that a header declares, such as `int swing_counts[3]`. */
  define(declaration: string, value: Initialiser): void {
    this.#lines.push(`const ${declaration} = ${initialiser(value)};`);
  }

  /** Defines a private constant of a type, and returns its name. */
  share(type: string, value: Initialiser, suffix = ''): string {
    const text = initialiser(value);
    const known = this.#shared.get(type + text);
    if (known !== undefined) return known;
    const name = `shared${this.#shared.size}`;
    this.#shared.set(type + text, name);
    this.#lines.push(`static const ${type} ${name}${suffix} = ${text};`);
    return name;
  }

  /** The address of a `SwingFragment`. */
  fragment(fragment: Fragment): string {
    const { graph, args } = programWords(fragment, this.kernel);
    const array = (words: Int32Array): string =>
      words.length === 0 ? 'NULL' : this.share('int32_t', [...words], '[]');
    return `&${this.share('SwingFragment', [array(graph), array(args), args.byteLength])}`;
  }

  toString(): string {
    return this.#lines.join('\n');
  }
}
