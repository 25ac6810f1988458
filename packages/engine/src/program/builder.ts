import type { PixelLayout } from '@studioswing/core';
import { componentSubsampling, type FilterPass, maxDimension, v210 } from '@studioswing/core/internal';
import type { Kernel } from '../emit/kernel.js';
import { reachOf } from '../kernels/filtering.js';
import {
  double,
  type Lanes,
  narrow,
  single,
  toDoublesKernel,
  toSinglesArguments,
  toSinglesKernel,
} from '../kernels/lanes.js';
import {
  clearPastEnd,
  fillKernel,
  packKernel,
  packPair,
  packV210,
  repeatEdges,
  rowLetters,
  type SlotBytes,
  times,
  unpackKernel,
  unpackV210,
  wordArguments,
} from '../kernels/packing.js';
import type { FilterCall, Pass } from './filters.js';
import { type Extent, type Operand, scratch, type Stage, type Stream } from './program.js';

/** The farthest that any horizontal filter reads, so that a row with two readers needs one kind of margin. */
const longestReach = 16;

export function slotBytesOf({ slot }: PixelLayout): SlotBytes {
  return slot === 'byte' ? 1 : 2;
}

export function slotArguments({ slot, depth }: PixelLayout): Int32Array {
  return wordArguments(slot === 'high-word' ? 16 - depth : 0, depth);
}

/** Rows of 16-bit codes at one component's positions. */
export function codeExtent(layout: PixelLayout, component: number): Extent {
  const [across, down] = componentSubsampling(layout, component);
  return { across, down, bytes: narrow };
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

/** The plane that holds a component's codes and nothing else, if there is one. Most kernels can use it as it is. */
export function ownPlane(place: 'input' | 'output', layout: PixelLayout, component: number): Stream | undefined {
  const { plane } = layout.components[component];
  const isPlain = layout.planes[plane].length === 1 && layout.slot !== 'high-word';
  return isPlain ? planeStream(place, layout, plane) : undefined;
}

/** The rows that a vertical pass reads, which the stream must then keep. */
export function underTaps(stream: Stream, { fields }: FilterPass): Operand[] {
  const tapCount = Math.max(...fields.flat().map(({ taps }) => taps.length));
  stream.depth = Math.max(stream.depth, 2 ** Math.ceil(Math.log2(tapCount * fields.length)));
  return times(tapCount, (tap) => ({ stream, tap }));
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

  /** Makes one plane of the output frame from a stream of codes for each component, unless that stream is the plane. */
  write(layout: PixelLayout, plane: number, codes: readonly Stream[]): void {
    const order = layout.planes[plane];
    const inputs = componentsIn(layout, plane).map((component) => codes[component] ?? this.constant(0xff));
    if (inputs[0].place === 'output') return;
    // At an odd width, the spare luma slot of a packed pair repeats the last sample.
    if (rowLetters(order).length < order.length) codes[0].margins = repeatEdges(narrow, longestReach);
    const target = planeStream('output', layout, plane);
    const slots = layout.slot === 'v210' ? { ...scratch(slotExtent(layout, plane)), margins: clearPastEnd } : target;
    this.add(packKernel(order, slotBytesOf(layout)), inputs, [slots], slotArguments(layout));
    if (slots !== target) this.add(packV210, [slots], [target]);
  }

  /** Fills a stream with one code. By default the stream has a single row, which stands for all. */
  constant(code: number, stream = scratch({ across: 1, down: maxDimension, bytes: narrow })): Stream {
    return this.add(fillKernel, [], [stream], Int32Array.of(packPair(stream.bytes === 1 ? code * 0x101 : code)));
  }

  /** The stream in lanes that are at least this wide. `mask` is that of its words. */
  widen(stream: Stream, lanes: Lanes, mask: number): Stream {
    if (stream.bytes >= lanes) return stream;
    const wider = (bytes: Lanes): Stream[] => [scratch({ ...stream, bytes })];
    if (stream.bytes === single) return this.add(toDoublesKernel, [stream], wider(double));
    const singles = this.add(
      toSinglesKernel(stream.bytes as SlotBytes),
      [stream],
      wider(single),
      toSinglesArguments(mask),
    );
    return this.widen(singles, lanes, mask);
  }

  /** Adds one pass of a filter, and returns its output. */
  filter(pass: Pass, { kernel, args }: FilterCall, input: Stream, output: Stream): Stream {
    if (pass.axis === 'down') {
      this.stages.push({ kernel, inputs: underTaps(input, pass), outputs: [output], vertical: pass, args });
      return output;
    }
    if (reachOf(pass) > 0) input.margins = repeatEdges(input.bytes as Lanes, longestReach);
    return this.add(kernel, [input], [output], args[0]);
  }
}
