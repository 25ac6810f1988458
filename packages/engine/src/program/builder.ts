import type { CodeLimits, PixelLayout } from '@studioswing/core';
import { componentSubsampling, type FilterPass, maxDimension, type Resampling, v210 } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import {
  horizontalKernel,
  type Lanes,
  reachOf,
  sampleBytes,
  verticalArguments,
  verticalKernel,
  widenKernel,
} from '../kernels/filtering.js';
import { halfBandKernel, mostHalfBandInput, roundingArguments, roundingHalfBandKernel } from '../kernels/half-band.js';
import { packPair } from '../kernels/mixing.js';
import {
  clearPastEnd,
  fillKernel,
  packKernel,
  packV210,
  repeatEdges,
  rowLetters,
  type SlotBytes,
  times,
  unpackKernel,
  unpackV210,
  wordArguments,
} from '../kernels/packing.js';
import { sumRange } from './fixed-point.js';
import { type Extent, type Operand, scratch, type Stage, type Stream } from './program.js';

/** The farthest that any horizontal filter reads, so that a row with two readers needs one kind of margin. */
const longestReach = 15;

export function slotBytesOf({ slot }: PixelLayout): SlotBytes {
  return slot === 'byte' ? 1 : 2;
}

export function slotArguments({ slot, depth }: PixelLayout): Int32Array {
  return wordArguments(slot === 'high-word' ? 16 - depth : 0, depth);
}

/** Rows of 16-bit codes at one component's positions. */
export function codeExtent(layout: PixelLayout, component: number): Extent {
  const [across, down] = componentSubsampling(layout, component);
  return { across, down, bytes: sampleBytes.narrow };
}

/** The component in each of a plane's distinct slots, or -1 for filler. */
function componentsIn(layout: PixelLayout, plane: number): number[] {
  const order = layout.planes[plane];
  return rowLetters(order).map((letter) =>
    layout.components.findIndex((each) => each.plane === plane && each.offset === order.indexOf(letter)),
  );
}

function slotExtent(layout: PixelLayout, plane: number): Extent {
  const extents = componentsIn(layout, plane).map((component) => codeExtent(layout, component));
  const across = Math.max(...extents.map((extent) => extent.across));
  return { across, down: extents[0].down, bytes: layout.planes[plane].length * slotBytesOf(layout) };
}

export function planeStream(place: 'input' | 'output', layout: PixelLayout, plane: number): Stream {
  const slotsInGroup = (v210.rowAlignment / v210.wordBytes) * v210.slotsPerWord;
  const extent =
    layout.slot === 'v210'
      ? { across: slotsInGroup / 2, down: 1, bytes: v210.rowAlignment }
      : slotExtent(layout, plane);
  return { ...scratch(extent), place, plane };
}

/** The rows that a vertical pass reads, which the stream must then keep. */
export function underTaps(stream: Stream, { fields }: FilterPass): Operand[] {
  const tapCount = Math.max(...fields.flat().map(({ taps }) => taps.length));
  stream.depth = Math.max(stream.depth, 2 ** Math.ceil(Math.log2(tapCount * fields.length)));
  return times(tapCount, (tap) => ({ stream, tap }));
}

/** Whether filters whose sums need wide lanes can start with a half-band kernel in narrow ones. */
export function startsNarrow({ horizontal, vertical }: Resampling, depth: number): boolean {
  const isHalfBand = horizontal.at(0)?.fields[0].some(({ taps }) => taps.some((tap) => tap < 0)) ?? false;
  return isHalfBand && sumRange({ horizontal: [], vertical }, depth).max <= mostHalfBandInput;
}

/** Puts a program together, stage by stage. */
export class ProgramBuilder {
  readonly stages: Stage[] = [];

  /** Adds a stage that reads its inputs row for row, and returns its first output. */
  add(
    kernel: Kernel,
    inputs: readonly Stream[],
    outputs: readonly Stream[],
    args: ArrayBufferView = new Uint8Array(),
  ): Stream {
    this.stages.push({ kernel, inputs: inputs.map((stream) => ({ stream })), outputs, args: [args] });
    return outputs[0];
  }

  /** The input frame, as a stream of 16-bit codes for each component. */
  read(layout: PixelLayout): Stream[] {
    const codes = layout.components.map((_, component) => scratch(codeExtent(layout, component)));
    layout.planes.forEach((order, plane) => {
      let slots = planeStream('input', layout, plane);
      if (layout.slot === 'v210') slots = this.add(unpackV210, [slots], [scratch(slotExtent(layout, plane))]);
      const outputs = componentsIn(layout, plane).map((component) => codes[component] ?? scratch(codes[0]));
      this.add(unpackKernel(order, slotBytesOf(layout)), [slots], outputs, slotArguments(layout));
    });
    return codes;
  }

  /** Makes the output frame from a stream of 16-bit codes for each component. */
  write(layout: PixelLayout, codes: readonly Stream[]): void {
    layout.planes.forEach((order, plane) => {
      const inputs = componentsIn(layout, plane).map((component) => codes[component] ?? this.constant(0xff));
      // At an odd width, the spare luma slot of a packed pair repeats the last sample.
      if (rowLetters(order).length < order.length) codes[0].margins = repeatEdges(sampleBytes.narrow, longestReach);
      const target = planeStream('output', layout, plane);
      const slots = layout.slot === 'v210' ? { ...scratch(slotExtent(layout, plane)), margins: clearPastEnd } : target;
      this.add(packKernel(order, slotBytesOf(layout)), inputs, [slots], slotArguments(layout));
      if (slots !== target) this.add(packV210, [slots], [target]);
    });
  }

  /** A stream of one code. It has a single row, which stands for all. */
  constant(code: number): Stream {
    const row = scratch({ across: 1, down: maxDimension, bytes: sampleBytes.narrow });
    return this.add(fillKernel, [], [row], Int32Array.of(packPair(code)));
  }

  widen(codes: Stream): Stream {
    return this.add(widenKernel, [codes], [scratch({ ...codes, bytes: sampleBytes.wide })]);
  }

  filterDown(lanes: Lanes, stream: Stream, pass: FilterPass): Stream {
    const inputs = underTaps(stream, pass);
    const output = scratch({ ...stream, down: pass.factor });
    const args = pass.fields.flat().map(({ taps }) =>
      verticalArguments(
        lanes,
        inputs.map((_, tap) => taps.at(tap) ?? 0),
      ),
    );
    this.stages.push({ kernel: verticalKernel(lanes, inputs.length), inputs, outputs: [output], vertical: pass, args });
    return output;
  }

  filterAcross(lanes: Lanes, stream: Stream, pass: FilterPass): Stream {
    if (reachOf(pass) > 0) stream.margins = repeatEdges(sampleBytes[lanes], longestReach);
    return this.add(horizontalKernel(lanes, pass), [stream], [scratch({ ...stream, across: pass.factor })]);
  }

  /** Vertical passes go first: they are the cheaper on wide rows, and leave fewer or narrower rows for the rest. */
  resample(lanes: Lanes, stream: Stream, { horizontal, vertical }: Resampling): Stream {
    const filtered = vertical.reduce((rows, pass) => this.filterDown(lanes, rows, pass), stream);
    return horizontal.reduce((rows, pass) => this.filterAcross(lanes, rows, pass), filtered);
  }

  /** Filters 16-bit codes down the picture, and then across it by a half-band kernel, as `startsNarrow` allows. */
  #halfBand(
    codes: Stream,
    { horizontal, vertical }: Resampling,
    kernel: Kernel,
    bytes: number,
    args?: Int32Array,
  ): Stream {
    const rows = this.resample('narrow', codes, { horizontal: [], vertical });
    rows.margins = repeatEdges(sampleBytes.narrow, longestReach);
    return this.add(kernel, [rows], [scratch({ ...rows, across: horizontal[0].factor, bytes })], args);
  }

  resampleToWide(codes: Stream, resampling: Resampling): Stream {
    const [first, ...horizontal] = resampling.horizontal;
    const sums = this.#halfBand(codes, resampling, halfBandKernel(first), sampleBytes.wide);
    return this.resample('wide', sums, { horizontal, vertical: [] });
  }

  /** For one horizontal pass, whose sums become codes by a shift. */
  resampleToCodes(codes: Stream, resampling: Resampling, shift: number, clip: CodeLimits): Stream {
    const kernel = roundingHalfBandKernel(resampling.horizontal[0]);
    return this.#halfBand(codes, resampling, kernel, sampleBytes.narrow, roundingArguments(shift, clip));
  }
}
