import { joinBytes } from '@studioswing/core/internal';

/** Takes the pieces of a file in turn, and then undefined. Each time it lends the words that are now complete. */
export type Unpacker = (piece: Uint8Array | undefined) => Uint16Array;

/** The pieces as one. A piece that stands alone is not copied. */
export function joined(...pieces: readonly (Uint8Array | undefined)[]): Uint8Array {
  const filled = pieces.filter((piece): piece is Uint8Array => piece !== undefined && piece.length > 0);
  return filled.length === 1 ? filled[0] : joinBytes(filled);
}

/** `skip` is 1 for a file that starts in the middle of a word. */
export function wordUnpacker(skip: 0 | 1): Unpacker {
  let held: Uint8Array = new Uint8Array(skip);
  return (piece) => {
    const all = joined(held, piece);
    const bytes = all.byteOffset % 2 === 0 ? all : new Uint8Array(all);
    held = new Uint8Array(bytes.subarray(bytes.length - (bytes.length % 2)));
    return new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1);
  };
}

export const byteUnpacker: Unpacker = (piece) => new Uint16Array(piece ?? []);
