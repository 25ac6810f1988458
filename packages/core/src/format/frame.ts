import { StudioswingError } from '../error.js';
import { frameByteLength, planeSizes, type PlaneSize, roundUp } from './geometry.js';
import type { VideoFormat } from './video-format.js';

/** One block of rows of a frame. */
export interface Plane {
  /** Starts at the first sample. The last row needs no padding after it. */
  readonly data: Uint8Array;
  /** Bytes from one row to the next. */
  readonly stride: number;
}

/** One picture. */
export interface Frame {
  readonly format: VideoFormat;
  readonly planes: readonly Plane[];
}

/** How the rows of a frame lie in memory. */
export interface FrameLayout {
  /** Every stride is a multiple of this many bytes. The default, 1, leaves no padding. */
  readonly align?: number;
}

function alignedLength(sizes: readonly PlaneSize[], align: number): number {
  if (!Number.isInteger(align) || align < 1) {
    throw new StudioswingError(
      'invalid-option',
      `align cannot be ${align}.`,
      'Give a whole number of bytes from 1 up.',
    );
  }
  return sizes.reduce((total, { rowBytes, rows }) => total + roundUp(rowBytes, align) * rows, 0);
}

/** A frame whose planes lie one after another in `bytes`. Nothing is copied. */
export function wrapFrame(format: VideoFormat, bytes: Uint8Array, { align = 1 }: FrameLayout = {}): Frame {
  const sizes = planeSizes(format);
  const needed = alignedLength(sizes, align);
  if (bytes.length < needed) {
    throw new StudioswingError(
      'invalid-input',
      `A ${format.width}x${format.height} ${format.pixelFormat} frame takes ${needed} bytes, not ${bytes.length}.`,
      'Check the size and the pixel format.',
    );
  }
  let end = 0;
  const planes = sizes.map(({ rowBytes, rows }) => {
    const stride = roundUp(rowBytes, align);
    return { data: bytes.subarray(end, (end += stride * rows)), stride };
  });
  return { format, planes };
}

/** A new frame, with every byte zero. */
export function createFrame(format: VideoFormat, { align = 1 }: FrameLayout = {}): Frame {
  return wrapFrame(format, new Uint8Array(alignedLength(planeSizes(format), align)), { align });
}

/** Copies the samples between two frames of one size and pixel format. Padding is left alone. */
export function copyFrame(from: Frame, to: Frame): void {
  planeSizes(from.format).forEach(({ rowBytes, rows }, plane) => {
    const [source, target] = [from.planes[plane], to.planes[plane]];
    for (let y = 0; y < rows; y++) {
      target.data.set(source.data.subarray(y * source.stride, y * source.stride + rowBytes), y * target.stride);
    }
  });
}

/** A frame as a raw file holds it. This is a view of the frame's own memory if that has no gaps, and else a copy. */
export function frameBytes(frame: Frame): Uint8Array {
  const { buffer, byteOffset } = frame.planes[0].data;
  let end = byteOffset;
  const gapless = planeSizes(frame.format).every(({ rowBytes, rows }, plane) => {
    const { data, stride } = frame.planes[plane];
    const follows = data.buffer === buffer && data.byteOffset === end && stride === rowBytes;
    end += rowBytes * rows;
    return follows;
  });
  if (gapless) return new Uint8Array(buffer, byteOffset, end - byteOffset);

  const bytes = new Uint8Array(frameByteLength(frame.format));
  copyFrame(frame, wrapFrame(frame.format, bytes));
  return bytes;
}

/** Native code trusts this, so it must hold for JavaScript's callers too, who may pass any kind of array. */
function holdsRows(plane: Partial<Plane> | undefined, rowBytes: number, rows: number): boolean {
  const stride = plane?.stride ?? 0;
  return (
    ArrayBuffer.isView(plane?.data) &&
    plane.data.BYTES_PER_ELEMENT === 1 &&
    Number.isInteger(stride) &&
    stride >= rowBytes &&
    plane.data.length >= stride * (rows - 1) + rowBytes
  );
}

/**
 * A test that a frame has the shape of `format` and the memory for it. `role` names the frame in the error.
 * The test allocates nothing, so it can run on every frame.
 */
export function frameChecker(format: VideoFormat, role: string): (frame: Frame) => void {
  const sizes = planeSizes(format);
  const shapeOf = ({ width, height, pixelFormat }: VideoFormat): string => `${width}x${height} ${pixelFormat}`;
  return ({ format: actual, planes }) => {
    if (actual.width !== format.width || actual.height !== format.height || actual.pixelFormat !== format.pixelFormat) {
      const problem = `The ${role} frame is ${shapeOf(actual)}, but ${shapeOf(format)} was planned for.`;
      throw new StudioswingError('invalid-input', problem, 'Make a new plan when the format changes.');
    }
    for (let index = 0; index < sizes.length; index++) {
      const { rowBytes, rows } = sizes[index];
      if (holdsRows(planes.at(index), rowBytes, rows)) continue;
      throw new StudioswingError(
        'invalid-input',
        `Plane ${index} of the ${role} frame does not hold ${rows} rows of ${rowBytes} bytes in a Uint8Array.`,
        "Check the plane's data and stride, or make the frame with createFrame.",
      );
    }
  };
}
