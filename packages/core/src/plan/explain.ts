import type { AffineMap } from '../colour/code-map.js';
import { componentNames, pixelFormats } from '../format/pixel-formats.js';
import { describeFormat } from '../format/video-format.js';
import { equals, negate, one, type Ratio, toNumber, zero } from '../maths/ratio.js';
import type { FilterPass, Phase } from './chroma-filters.js';
import type { LightStep, MixStep, Plan, Resampling } from './plan.js';
import { movesCodesOnly } from './planner.js';

type NumberStyle = (value: Ratio) => string;

const exactly: NumberStyle = ({ num, den }) => (den === 1n ? `${num}` : `${num}/${den}`);
const roughly: NumberStyle = (value) => `${Number(toNumber(value).toPrecision(6))}`;

/** `2 a - b + 3`, from weights and what they multiply. A constant multiplies the empty name. */
function sum(terms: readonly (readonly [Ratio, string])[], style: NumberStyle): string {
  const signed = terms
    .filter(([weight]) => !equals(weight, zero))
    .map(([weight, name]) => {
      const size = weight.num < 0n ? negate(weight) : weight;
      const factor = equals(size, one) && name ? name : `${style(size)} ${name}`.trim();
      return `${weight.num < 0n ? '-' : '+'} ${factor}`;
    });
  return signed.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
}

function describePass({ step, gain, fields }: FilterPass): string {
  const describe = (phases: readonly Phase[]): string =>
    phases.map(({ first, taps }) => `(${taps.join(',')})/${gain} from ${first}`).join(' and ');
  const change = step > 1 ? `down by ${step}` : fields[0].length > 1 ? `up by ${fields[0].length}` : 'shifted';
  if (fields.length === 1) return `${change}: ${describe(fields[0])}`;
  return `${change}: top field ${describe(fields[0])}; bottom field ${describe(fields[1])}`;
}

/** Gives each distinct filter a short name, and keeps the lines that define them. */
class Filters {
  readonly #definitions: string[] = [];

  applied(resampling: Resampling, operand: string): string {
    const definition = [
      ...resampling.horizontal.map((pass) => `horizontally ${describePass(pass)}`),
      ...resampling.vertical.map((pass) => `vertically ${describePass(pass)}`),
    ].join('\n        ');
    if (definition === '') return operand;
    if (!this.#definitions.includes(definition)) this.#definitions.push(definition);
    return `f${this.#definitions.indexOf(definition) + 1}(${operand})`;
  }

  lines(): string[] {
    return this.#definitions.map((definition, index) => `f${index + 1} is   ${definition}`);
  }
}

interface Names {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly filters: Filters;
}

function mixLines(step: MixStep, { inputs, outputs, filters }: Names): string[] {
  const terms = step.terms.map(
    ({ weight, resampling, component }) => [weight, filters.applied(resampling, inputs[component])] as const,
  );
  const [exact, rough] = [exactly, roughly].map((style) => sum([...terms, [step.offset, '']], style));
  return [
    `${outputs[step.component].padEnd(2)} = ${exact}`,
    ...(exact === rough ? [] : [`   ~ ${rough}`]),
    ...(movesCodesOnly(step) && step.clip.min === 0
      ? []
      : [`     rounded, clipped to ${step.clip.min}..${step.clip.max}`]),
  ];
}

function lightLines(step: LightStep, { inputs, outputs, filters }: Names): string[] {
  const row = ({ weights, offsets }: AffineMap, index: number, names: readonly string[]): string =>
    sum([...names.map((name, column) => [weights[index][column], name] as const), [offsets[index], '']], roughly);
  const sources = step.up.map((resampling, component) => filters.applied(resampling, inputs[component]));
  const [signal, light] = [
    ["r'", "g'", "b'"],
    ['r', 'g', 'b'],
  ];
  const gamut = { weights: step.gamut, offsets: [zero, zero, zero] };
  return [
    ...signal.map((name, index) => `${name} = ${row(step.decode, index, sources)}`),
    `     to light by the ${step.fromCurve.name} curve`,
    ...light.map((name, index) => `${name}  = ${row(gamut, index, light)}`),
    `     from light by the ${step.toCurve.name} curve`,
    ...step.down.map((down, index) => `${outputs[index]} = ${filters.applied(down, row(step.encode, index, signal))}`),
    `     rounded, clipped to ${step.clip.min}..${step.clip.max}`,
  ];
}

/** A plan as text: what `--explain` prints. */
export function explain({ from, to, preserve, steps }: Plan): string {
  const [inputs, outputs] = [from, to].map(({ pixelFormat }) => componentNames(pixelFormats[pixelFormat]));
  const names = { inputs, outputs, filters: new Filters() };
  const work = steps.flatMap((step) => (step.kind === 'mix' ? mixLines(step, names) : lightLines(step, names)));
  return [
    `from    ${describeFormat(from)}`,
    `to      ${describeFormat(to)}`,
    `keeping ${preserve === 'signal' ? "the signal (R'G'B')" : 'the light (the displayed colour)'}`,
    ...(steps.length === 0 ? ['nothing to do: the samples stay as they are'] : [...names.filters.lines(), ...work]),
  ].join('\n');
}
