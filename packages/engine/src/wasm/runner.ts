import { type Frame, type Plane, planeSizes, type VideoFormat } from '@studioswing/core';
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

/** Copies planes of one format. Views of a padded plane's rows are kept, so a frame that comes again costs none. */
export function planeCopier(format: VideoFormat): (from: Frame, to: Frame) => void {
  const sizes = planeSizes(format);
  const rowViews = new WeakMap<Plane, Uint8Array[]>();

  function copyPlane(from: Plane, to: Plane, rowBytes: number, rows: number): void {
    if (from.stride === rowBytes && to.stride === rowBytes && from.data.length === rowBytes * rows) {
      to.data.set(from.data);
      return;
    }
    let views = rowViews.get(from);
    if (!views) {
      views = Array.from({ length: rows }, (_, y) => from.data.subarray(y * from.stride, y * from.stride + rowBytes));
      rowViews.set(from, views);
    }
    for (let y = 0; y < rows; y++) to.data.set(views[y], y * to.stride);
  }

  return (from, to) => {
    for (let plane = 0; plane < sizes.length; plane++) {
      if (from.planes[plane] === to.planes[plane]) continue;
      copyPlane(from.planes[plane], to.planes[plane], sizes[plane].rowBytes, sizes[plane].rows);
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
