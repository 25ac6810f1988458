import { crc32 } from 'node:zlib';
import { StudioswingError } from '@studioswing/core';

export const pngSignature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

/** A chunk's length and type come before its data, and its CRC after. */
export const chunkFraming = { head: 8, tail: 4 } as const;

export interface Chunk {
  readonly type: string;
  readonly data: Buffer;
}

export function damagedPng(name: string, fault: string): StudioswingError {
  return new StudioswingError(
    'invalid-input',
    `${name} is not a whole PNG picture: ${fault}.`,
    'Copy or save it again.',
  );
}

export function writeChunk({ type, data }: Chunk): Buffer[] {
  const [head, tail] = [Buffer.alloc(chunkFraming.head), Buffer.alloc(chunkFraming.tail)];
  head.writeUInt32BE(data.length);
  head.write(type, 4, 'latin1');
  tail.writeUInt32BE(crc32(data, crc32(type)));
  return [head, data, tail];
}

/** The chunks before IEND. A damaged one is an error if the picture needs it, and is otherwise left out. */
export function readChunks(bytes: Uint8Array, name: string): Chunk[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!file.subarray(0, pngSignature.length).equals(pngSignature)) throw damagedPng(name, 'it has no PNG signature');
  const chunks: Chunk[] = [];
  for (let at = pngSignature.length; at + chunkFraming.head <= file.length;) {
    const type = file.toString('latin1', at + 4, at + chunkFraming.head);
    if (type === 'IEND') return chunks;
    const end = at + chunkFraming.head + file.readUInt32BE(at);
    if (end + chunkFraming.tail > file.length) break;
    if (crc32(file.subarray(at + 4, end)) === file.readUInt32BE(end)) {
      chunks.push({ type, data: file.subarray(at + chunkFraming.head, end) });
    } else if (!/^[a-z]/.test(type)) {
      throw damagedPng(name, `the checksum at byte ${end} is wrong`);
    }
    at = end + chunkFraming.tail;
  }
  throw damagedPng(name, 'it is cut off');
}

/** A chunk's data, unless it is absent or shorter than `least` bytes. */
export function findChunk(chunks: readonly Chunk[], type: string, least = 0): Buffer | undefined {
  return chunks.find((chunk) => chunk.type === type && chunk.data.length >= least)?.data;
}
