// Between a 10-bit 4:2:2 picture and active lines of Cb Y Cr Y.
import { type Frame, planeSizes, type VideoFormat, wrapFrame } from '@studioswing/core';
import {
  bits,
  deinterleave,
  i16,
  interleave,
  type Kernel,
  type Machine,
  type Value,
} from '@studioswing/engine/internal';
import { allBits, pictureCodes } from './words.js';

/** An item is two pixels. */
const planeBytes = [4, 2, 2];
const lineBytes = 8;

const tenBits = (words: Value): Value => bits.and(words, i16.of(allBits));

/** It also keeps the reserved codes out, which a picture that needed no conversion may still have. */
export const multiplexKernel: Kernel = {
  name: 'sdi_multiplex',
  inputs: planeBytes,
  outputs: [lineBytes],
  laneBytes: 2,
  body([luma, cb, cr], [line]) {
    const legal = (codes: Value): Value =>
      i16.min(i16.max(tenBits(codes), i16.of(pictureCodes.min)), i16.of(pictureCodes.max));
    const chroma = interleave(2, [legal(cb.load()), legal(cr.load())]);
    return line.store(chroma.flatMap((pairs, vector) => interleave(2, [pairs, legal(luma.load(vector))])));
  },
};

export const demultiplexKernel: Kernel = {
  name: 'sdi_demultiplex',
  inputs: [lineBytes],
  outputs: planeBytes,
  laneBytes: 2,
  body([line], [luma, cb, cr]) {
    const halves = [0, 2].map((vector) =>
      deinterleave(2, [tenBits(line.load(vector)), tenBits(line.load(vector + 1))]),
    );
    const [blue, red] = deinterleave(
      2,
      halves.map(([chroma]) => chroma),
    );
    return [...luma.store(halves.map(([, codes]) => codes)), ...cb.store([blue]), ...cr.store([red])];
  },
};

export const wirePixelFormat = 'yuv422p10le';

/** Room for a picture in a machine. Every system's width is a whole number of the kernels' blocks. */
export function reservePicture(
  machine: Machine,
  format: VideoFormat,
): { rowsAt(row: number): number[]; frame(): Frame } {
  const sizes = planeSizes(format);
  const starts = sizes.map((_, plane) =>
    sizes.slice(0, plane).reduce((sum, { rowBytes, rows }) => sum + rowBytes * rows, 0),
  );
  const length = starts[2] + sizes[2].rowBytes * sizes[2].rows;
  const address = machine.reserve(length);
  return {
    rowsAt: (row) => sizes.map(({ rowBytes }, plane) => address + starts[plane] + row * rowBytes),
    frame: () => wrapFrame(format, new Uint8Array(machine.buffer, address, length)),
  };
}
