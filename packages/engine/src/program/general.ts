import { type CodeLimits, pixelFormats, type PixelLayout, type Plan } from '@studioswing/core';
import {
  alphaComponent,
  gainOf,
  isUnfiltered,
  type LightStep,
  type MixStep,
  movesCodesOnly,
  type Resampling,
  roundHalfUp,
  type Term,
} from '@studioswing/core/internal';
import type { Rounding } from '../kernels/dot-filters.js';
import { type Lanes, narrow, narrowRows, single } from '../kernels/lanes.js';
import { hasToe, toLightArguments, toLightKernel, toSignalArguments, toSignalKernel } from '../kernels/light.js';
import { type SlotBytes, times } from '../kernels/packing.js';
import type { Writing } from '../kernels/rounding.js';
import { codeExtent, ownPlane, ProgramBuilder, slotBytesOf } from './builder.js';
import { filterCall, type FilterCall, lanesFor, type Pass, passesOf, type Source } from './filters.js';
import { exactSum, filteredRange, sumRange } from './fixed-point.js';
import { exponentOf, type MixCall, mixCall, roundCall } from './mix-call.js';
import { type Program, scratch, type Stream } from './program.js';

/** Joins unpacking, filters, mixes and packing into the program for any plan. c/composer.c does the same. */
class Composer {
  readonly builder = new ProgramBuilder();
  readonly #source: PixelLayout;
  readonly #target: PixelLayout;
  readonly #codes: readonly Stream[];
  readonly #made = new Map<string, Stream>();

  /** From grey, R', G' and B' are one row of codes, which is made once. */
  readonly hasEqualColours: boolean;

  constructor(source: PixelLayout, target: PixelLayout, throughLight: boolean) {
    this.hasEqualColours = source.family === 'grey' && target.family === 'rgb' && !throughLight;
    this.#source = source;
    this.#target = target;
    this.#codes = this.builder.read(source);
  }

  get #topCode(): number {
    return 2 ** this.#source.depth - 1;
  }

  #lanesFor(resamplings: readonly Resampling[], least: Lanes = narrow): Lanes {
    return Math.max(least, ...resamplings.map((each) => lanesFor(sumRange(each, this.#source.depth)))) as Lanes;
  }

  #maskOf({ place }: Stream): number {
    return place === 'input' ? this.#topCode : narrowRows.mask;
  }

  #sourceOf(stream: Stream): Source {
    return (
      stream.bytes > narrow ? { bytes: stream.bytes } : { bytes: stream.bytes, mask: this.#maskOf(stream) }
    ) as Source;
  }

  /** A filter across needs margins, which a plane does not have. */
  #input(component: number, first?: Pass): Stream {
    return (
      (first?.axis === 'across' ? undefined : ownPlane('input', this.#source, component)) ?? this.#codes[component]
    );
  }

  /** Filters a stream of values within `range`, and widens it on the way as far as their sums need. */
  #filtered(stream: Stream, range: CodeLimits, passes: readonly Pass[]): Stream {
    for (const pass of passes) {
      range = filteredRange(range, pass);
      const lanes = Math.max(lanesFor(range), stream.bytes) as Lanes;
      if (!filterCall(pass, this.#sourceOf(stream), lanes)) {
        stream = this.builder.widen(stream, lanes, this.#maskOf(stream));
      }
      const call = filterCall(pass, this.#sourceOf(stream), lanes) as FilterCall;
      stream = this.builder.filter(pass, call, stream, scratch({ ...stream, [pass.axis]: pass.factor, bytes: lanes }));
    }
    return stream;
  }

  /** An input component's sums, in lanes that are wide enough for them. */
  #sums(lanes: Lanes, component: number, resampling: Resampling): Stream {
    if (lanes === narrow && isUnfiltered(resampling)) return this.#codes[component];
    const own = this.#lanesFor([resampling]);
    const make = (): Stream => {
      const passes = passesOf(resampling);
      const input = this.#input(component, passes.at(0));
      if (lanes === own) return this.#filtered(input, { min: 0, max: this.#topCode }, passes);
      const sums = passes.length === 0 ? input : this.#sums(own, component, resampling);
      return this.builder.widen(sums, lanes, this.#maskOf(sums));
    };
    const key = JSON.stringify([lanes, component, resampling]);
    const stream = this.#made.get(key) ?? make();
    this.#made.set(key, stream);
    return stream;
  }

  /** Has the last pass of a term's filter round its own sums, if that pass starts from narrow lanes. */
  #filteredToCodes({ component, resampling }: Term, rounding: Rounding, output: number): Stream | undefined {
    const passes = passesOf(resampling);
    const [leading, last] = [passes.slice(0, -1), passes.at(-1)];
    const range = { min: 0, max: this.#topCode };
    if (!last || lanesFor(leading.reduce(filteredRange, range)) !== narrow) return undefined;
    const rows = this.#filtered(this.#input(component, passes[0]), range, leading);
    const call = filterCall(last, this.#sourceOf(rows), rounding) as FilterCall;
    return this.builder.filter(last, call, rows, this.#output(output, rounding.bytes));
  }

  #planeFor(component: number): Stream | undefined {
    return this.hasEqualColours && component !== alphaComponent
      ? undefined
      : ownPlane('output', this.#target, component);
  }

  /** Codes go straight to a component's own plane, and else to a row for the packer. */
  #writing(component: number, clip: CodeLimits): Writing {
    return { ...clip, bytes: this.#planeFor(component) ? slotBytesOf(this.#target) : narrow };
  }

  #output(component: number, bytes: number): Stream {
    const plane = this.#planeFor(component);
    return plane?.bytes === bytes ? plane : scratch(codeExtent(this.#target, component));
  }

  #call({ kernel, args }: MixCall, inputs: readonly Stream[], component: number): Stream {
    return this.builder.add(kernel, inputs, [this.#output(component, kernel.outputs[0])], args);
  }

  /** The planes of a mix's inputs, if it can read them all as they are. */
  #planesOf(terms: readonly Term[]): Stream[] | undefined {
    const planes = terms.flatMap(({ component, resampling }) =>
      isUnfiltered(resampling) ? (ownPlane('input', this.#source, component) ?? []) : [],
    );
    return planes.length === terms.length ? planes : undefined;
  }

  mix(step: MixStep): Stream {
    const { terms, clip, component } = step;
    const { depth } = this.#source;
    if (terms.length === 0) {
      const code = Math.max(clip.min, Math.min(Number(roundHalfUp(step.offset)), clip.max));
      return this.builder.constant(code, ownPlane('output', this.#target, component));
    }
    const planes = this.#planesOf(terms);
    const onlyRepacks = movesCodesOnly(step) && clip.min === 0 && clip.max >= this.#topCode;
    if (onlyRepacks && !(planes && this.#planeFor(component))) return this.#codes[terms[0].component];

    const [sum, writing] = [exactSum(step, depth), this.#writing(component, clip)];
    const exponent = exponentOf(sum);
    const rounded =
      exponent === undefined ? undefined : this.#filteredToCodes(terms[0], { ...writing, exponent }, component);
    if (rounded) return rounded;

    const reading = planes ? { bytes: planes[0].bytes as SlotBytes, mask: this.#topCode } : narrowRows;
    const call = mixCall(sum, this.#lanesFor(terms.map((term) => term.resampling)), reading, writing);
    const lanes = call.kernel.inputs[0] as Lanes;
    const inputs =
      planes && lanes <= narrow ? planes : terms.map((term) => this.#sums(lanes, term.component, term.resampling));
    return this.#call(call, inputs, component);
  }

  throughLight(step: LightStep): Stream[] {
    const lanes = this.#lanesFor(step.up, single);
    const upsampled = step.up.map((resampling, component) => this.#sums(lanes, component, resampling));
    const [light, unrounded] = times(2, () => times(3, () => scratch({ across: 1, down: 1, bytes: single })));
    // Grey has one row. It stands in for the other two, under weights of zero.
    const inputs = times(3, (index) => upsampled[index] ?? upsampled[0]);
    this.builder.add(toLightKernel(lanes, hasToe(step.fromCurve)), inputs, light, toLightArguments(step));
    this.builder.add(toSignalKernel(hasToe(step.toCurve)), light, unrounded, toSignalArguments(step));
    return step.down.map((resampling, component) => {
      const call = roundCall(-Math.log2(gainOf(resampling)), this.#writing(component, step.clip));
      return this.#call(
        call,
        [this.#filtered(unrounded[component], { min: 0, max: 0 }, passesOf(resampling))],
        component,
      );
    });
  }
}

/** The program that serves every plan: unpack, filter, mix and pack, a stage for each that is needed. */
export function generalProgram({ from, to, steps }: Plan): Program {
  const target = pixelFormats[to.pixelFormat];
  const composer = new Composer(pixelFormats[from.pixelFormat], target, steps[0].kind === 'light');
  const codes: Stream[] = [];
  for (const step of steps) {
    if (step.kind === 'light') codes.push(...composer.throughLight(step));
    else {
      codes.push((composer.hasEqualColours && step.component !== alphaComponent && codes.at(0)) || composer.mix(step));
    }
  }
  target.planes.forEach((_, plane) => composer.builder.write(target, plane, codes));
  return composer.builder.stages;
}
