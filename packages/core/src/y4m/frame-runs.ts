import type { Frame } from '../format/frame.js';
import { planeSizes } from '../format/geometry.js';

/** Bytes that are pulled, in order. Both functions give the count, which falls short only at the end. */
export interface ByteSource {
  read(into: Uint8Array): Promise<number>;
  skip(length: number): Promise<number>;
}

/** Views of a frame's memory that make up its raw bytes: whole planes, or rows where there are gaps between them. */
export function frameRuns({ format, planes }: Frame): Uint8Array[] {
  return planeSizes(format).flatMap(({ rowBytes, rows }, plane) => {
    const { data, stride } = planes[plane];
    if (stride === rowBytes) return [data.subarray(0, rowBytes * rows)];
    return Array.from({ length: rows }, (_, y) => data.subarray(y * stride, y * stride + rowBytes));
  });
}

/** Reads `length` raw bytes straight into a frame's memory, or with no frame passes over them. Gives the count. */
export async function pullFrame(source: ByteSource, length: number, frame?: Frame): Promise<number> {
  if (!frame) return source.skip(length);
  let count = 0;
  for (const run of frameRuns(frame)) count += await source.read(run);
  return count;
}
