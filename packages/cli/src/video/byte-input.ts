// For the commands that read a file as plain bytes: captures, word streams and packets.
import { type Input, openInput } from '@studioswing/media/internal';

const pieceBytes = 1 << 20;

/** What is left of an input. Each piece overwrites the last. */
export async function* piecesOf(input: Input): AsyncGenerator<Uint8Array> {
  const piece = new Uint8Array(pieceBytes);
  for (let count = pieceBytes; count === pieceBytes;) yield piece.subarray(0, (count = await input.read(piece)));
}

/** Opens a file or a pipe for `use`, and closes it afterwards. */
export async function withInput<Result>(
  path: string,
  signal: AbortSignal,
  use: (input: Input) => Promise<Result>,
): Promise<Result> {
  const input = await openInput(path, { signal });
  try {
    return await use(input);
  } finally {
    await input.close();
  }
}
