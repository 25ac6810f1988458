import { codeLevels, type Frame, type Size, type VideoFormat, wrapFrame } from '@studioswing/core';
import { roundUp } from '@studioswing/core/internal';
import type { Dsp, Row } from '../dsp/dsp.js';

const { luma, chroma } = codeLevels('limited', 16);
const scales = [luma, chroma, chroma];
/** Kernels write whole vectors, so rows are padded to this many bytes. */
const align = 32;

/** In floats, as the heap counts. */
function strideOf({ width }: Size): number {
  return roundUp(2 * width, align) / 4;
}

/** The floats of heap that a picture takes. */
export function planesRoom(size: Size): number {
  return scales.length * size.height * strideOf(size);
}

/** A 16-bit 4:4:4 picture in the heap, whose rows are read and written as Y' from 0 to 1, and Cb and Cr about 0. */
export class Planes {
  readonly frame: Frame;
  readonly #dsp: Dsp;
  readonly #start: Row;
  readonly #stride: number;

  constructor(dsp: Dsp, format: VideoFormat) {
    this.#dsp = dsp;
    this.#start = dsp.row(planesRoom(format));
    this.#stride = strideOf(format);
    this.frame = wrapFrame(format, dsp.bytes.subarray(4 * this.#start), { align });
  }

  /** Reads one row of one component as `value * gain + offset`. */
  read(out: Row, component: number, row: number, gain = 1, offset = 0): void {
    const { zero, span } = scales[component];
    const { width } = this.frame.format;
    this.#dsp.read(out, this.#codes(component, row), 'unsigned', gain / span, offset - (zero * gain) / span, width);
  }

  /** The inverse of `read`. */
  write(input: Row, component: number, row: number, gain = 1, offset = 0): void {
    const { zero, span } = scales[component];
    const { width } = this.frame.format;
    this.#dsp.write(this.#codes(component, row), input, 'unsigned', span / gain, zero - (offset * span) / gain, width);
  }

  #codes(component: number, row: number): Row {
    return this.#start + (component * this.frame.format.height + row) * this.#stride;
  }
}
