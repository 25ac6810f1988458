import { chunksOf, openInput } from '@studioswing/media/internal';
import type { SdiFault, SdiStream } from '@studioswing/sdi';

/** Has `read` take a file's bytes, and closes the file afterwards. */
export async function withStream<Result>(
  path: string,
  signal: AbortSignal,
  read: (bytes: AsyncIterable<Uint8Array>, name: string) => Promise<Result>,
): Promise<Result> {
  const input = await openInput(path, { signal });
  try {
    return await read(chunksOf(input), input.name);
  } finally {
    await input.close();
  }
}

export function describeStream({ system, depth, packing }: SdiStream): string {
  return `${system.name}, ${depth} bits, stored as ${packing}`;
}

export function describeRateGuess({ system, alike }: SdiStream): string | undefined {
  const others = alike.map(({ name }) => name).join(', ');
  return alike.length === 0
    ? undefined
    : `${system.name} is a guess, since the words are the same in ${others}; --system chooses`;
}

export function describeFault({ place, message }: SdiFault): string {
  return place ? `frame ${place.frame}, line ${place.line}, word ${place.word}: ${message}` : message;
}
