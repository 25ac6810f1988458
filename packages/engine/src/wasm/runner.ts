import { type Frame, type Plane, type PlaneSize, planeSizes, type VideoFormat } from '@studioswing/core';
import { overrun } from '../kernels/packing.js';
import type { Program } from '../program/program.js';
import type { Runner } from '../runner.js';
import { frameCalls, type Rows } from './calls.js';
import { Machine } from './machine.js';

/** A kernel that runs past the end of a row writes on rows that are still to come, or on the gap after the plane. */
export function reservePlanes(machine: Machine, format: VideoFormat): Rows[] {
  return planeSizes(format).map(({ rowBytes, rows }) => ({
    address: machine.reserve(rowBytes * rows + overrun),
    stride: rowBytes,
  }));
}

export function frameIn(machine: Machine, format: VideoFormat, places: readonly Rows[]): Frame {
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

/** Runs a program in WebAssembly. Frames that are not its own are copied in and out. */
export function wasmRunner(program: Program, from: VideoFormat, to: VideoFormat): Runner {
  const machine = new Machine();
  const places = { input: reservePlanes(machine, from), output: reservePlanes(machine, to) };
  const play = machine.record(frameCalls(program, from, machine, places));
  const own = { input: frameIn(machine, from, places.input), output: frameIn(machine, to, places.output) };
  const [copyIn, copyOut] = [planeCopier(from), planeCopier(to)];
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
