import { type Frame, type Plane, type PlaneSize, planeSizes, type VideoFormat } from '@studioswing/core';
import { overrun } from '../kernels/packing.js';
import type { Program } from '../program/program.js';
import type { Runner } from '../runner.js';
import { frameCalls, type Rows } from './calls.js';
import { Machine } from './machine.js';

/** A picture in a machine's memory. */
export interface Picture {
  readonly format: VideoFormat;
  readonly planes: readonly Rows[];
}

/** A kernel that runs past the end of a row writes on rows that are still to come, or on the gap after the plane. */
export function reservePicture(machine: Machine, format: VideoFormat): Picture {
  const planes = planeSizes(format).map(({ rowBytes, rows }) => ({
    address: machine.reserve(rowBytes * rows + overrun),
    stride: rowBytes,
  }));
  return { format, planes };
}

export function frameIn(machine: Machine, { format, planes: places }: Picture): Frame {
  const planes = planeSizes(format).map(({ rowBytes, rows }, plane) => ({
    data: new Uint8Array(machine.buffer, places[plane].address, rowBytes * rows),
    stride: rowBytes,
  }));
  return { format, planes };
}

function viewsOfRows({ data, stride }: Plane, { rowBytes, rows }: PlaneSize): Uint8Array[] {
  return Array.from({ length: rows }, (_, y) => data.subarray(y * stride, y * stride + rowBytes));
}

/** Copies planes of one format. Views of a padded plane's rows are kept, so a frame that comes again costs none. */
export function planeCopier(format: VideoFormat): (from: Frame, to: Frame) => void {
  const sizes = planeSizes(format);
  // Kept by the memory and not by the plane, since a caller may point one plane object at each new frame.
  const rowViews = sizes.map(() => new WeakMap<Uint8Array, { stride: number; views: Uint8Array[] }>());

  function copyPlane(from: Plane, to: Plane, plane: number): void {
    const { rowBytes, rows } = sizes[plane];
    if (from.stride === rowBytes && to.stride === rowBytes && from.data.length === rowBytes * rows) {
      to.data.set(from.data);
      return;
    }
    let kept = rowViews[plane].get(from.data);
    if (kept?.stride !== from.stride) {
      kept = { stride: from.stride, views: viewsOfRows(from, sizes[plane]) };
      rowViews[plane].set(from.data, kept);
    }
    for (let y = 0; y < rows; y++) to.data.set(kept.views[y], y * to.stride);
  }

  return (from, to) => {
    for (let plane = 0; plane < sizes.length; plane++) {
      if (from.planes[plane] !== to.planes[plane]) copyPlane(from.planes[plane], to.planes[plane], plane);
    }
  };
}

/** `play` makes one picture from the other. Frames that are not these two are copied in and out. */
export function runnerInMachine(machine: Machine, from: Picture, to: Picture, play: () => void): Runner {
  const own = { input: frameIn(machine, from), output: frameIn(machine, to) };
  const [copyIn, copyOut] = [planeCopier(from.format), planeCopier(to.format)];
  return {
    kernels: 'wasm',
    ownFrames: own,
    run(input, output) {
      copyIn(input, own.input);
      play();
      copyOut(own.output, output);
    },
  };
}

export function wasmRunner(program: Program, from: VideoFormat, to: VideoFormat): Runner {
  const machine = new Machine();
  const [input, output] = [reservePicture(machine, from), reservePicture(machine, to)];
  const play = machine.record(frameCalls(program, from, machine, { input: input.planes, output: output.planes }));
  return runnerInMachine(machine, input, output, play);
}
