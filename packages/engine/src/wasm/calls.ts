import type { Size } from '@studioswing/core';
import { roundUp, tapWindow } from '@studioswing/core/internal';
import { specialised } from '../emit/schedule.js';
import { margin, overrun } from '../kernels/packing.js';
import { type Program, rowBytes, rowCount, type Stage, type Stream, streamsOf } from '../program/program.js';
import type { Call, Machine } from './machine.js';

/** Where a plane's rows are in a machine's memory. */
export interface Rows {
  readonly address: number;
  readonly stride: number;
}

/** A stage, with what a frame's calls need to know of it. */
interface Placed extends Stage {
  readonly argsAt: readonly number[];
  readonly count: number;
  /** The row that each slot of its outputs holds now. */
  readonly held: number[];
}

/** Every call that it takes to run a program on one frame. The order is the same for each frame. */
export function frameCalls(
  program: Program,
  size: Size,
  machine: Machine,
  planes: Record<'input' | 'output', readonly Rows[]>,
): Call[] {
  const stages = program.map((stage): Placed => {
    const { kernel, outputs } = stage;
    const last = outputs.length - 1;
    return {
      ...stage,
      kernel: specialised(kernel, stage.args[0]),
      argsAt: stage.args.map((args) => machine.place(args)),
      count: Math.ceil(rowBytes(outputs[last], size) / kernel.outputs[last]),
      held: new Array<number>(Math.max(...outputs.map(({ depth }) => depth))).fill(-1),
    };
  });
  const makers = new Map(stages.flatMap((stage) => stage.outputs.map((stream) => [stream, stage] as const)));

  function place(stream: Stream): Rows & { readonly slots: number } {
    if (stream.place !== 'scratch') return { ...planes[stream.place][stream.plane], slots: Infinity };
    const stride = margin + roundUp(rowBytes(stream, size), 64) + overrun;
    const slots = makers.get(stream)?.held.length ?? 1;
    return { address: machine.reserve(stride * slots) + margin, stride, slots };
  }
  const places = new Map(streamsOf(program).map((stream) => [stream, place(stream)]));
  function addressOf(stream: Stream, y: number): number {
    const { address, stride, slots } = places.get(stream) as ReturnType<typeof place>;
    return address + (y % slots) * stride;
  }

  const calls: Call[] = [];
  function make(stage: Placed, y: number): void {
    const { kernel, inputs, outputs, vertical, argsAt, count, held } = stage;
    if (held[y % held.length] === y) return;
    const window = vertical && tapWindow(vertical, y);
    const rows = inputs.map(({ stream, tap }) => {
      const length = rowCount(stream, size);
      const row = window && tap !== undefined ? window.index(tap, length) : Math.min(y, length - 1);
      const maker = makers.get(stream);
      if (maker) make(maker, row);
      return addressOf(stream, row);
    });
    for (const stream of outputs) rows.push(addressOf(stream, y));
    calls.push({ kernel, rows, args: argsAt[(window?.phase ?? 0) % argsAt.length], count });
    for (const stream of outputs) {
      const start = addressOf(stream, y);
      if (stream.margins) {
        calls.push({ kernel: stream.margins, rows: [start, start + rowBytes(stream, size)], args: 0, count: 1 });
      }
    }
    held[y % held.length] = y;
  }

  const writers = stages.filter(({ outputs }) => outputs[0].place === 'output');
  for (let y = 0; y < size.height; y++) {
    for (const stage of writers) if (y % stage.outputs[0].down === 0) make(stage, y / stage.outputs[0].down);
  }
  return calls;
}
