import { open } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { StudioswingError } from '@studioswing/core';
import { abortable } from './abortable.js';
import { writeError } from './file-errors.js';
import type { Abortable } from './input.js';
import { createStage, isDevice } from './staging.js';

export interface OutputOptions extends Abortable {
  /** Whether an existing file may be replaced. Even then it stays as it was until the new one is whole. */
  readonly overwrite?: boolean;
}

type Piece = Uint8Array | string;

/** A file or pipe being written. It must end in `commit` or `discard`. */
export interface Output {
  /** Once this has settled, the pieces' memory may be reused. */
  write(...pieces: readonly Piece[]): Promise<void>;
  /** Writes over the first bytes, for a header that holds the length. A pipe cannot. */
  rewriteStart?(bytes: Uint8Array): Promise<unknown>;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

export function outputName(path: string): string {
  return path === '-' ? 'standard output' : path;
}

/** Settles when the stream has passed the piece on, and so needs its memory no longer. */
export function writeTo(stream: Writable, piece: Piece): Promise<void> {
  return new Promise((resolve, reject) => stream.write(piece, (error) => (error ? reject(error) : resolve())));
}

export function refuseTerminal(): void {
  if (!process.stdout.isTTY) return;
  const remedy = 'Pipe it to a program, or name a file in place of "-".';
  throw new StudioswingError('output-failed', 'Standard output is a terminal, which cannot show this.', remedy);
}

function standardOutput(signal?: AbortSignal): Output {
  // A failure reaches the caller through `write`. Unheard, its event would end the process as well.
  const ignore = (): void => undefined;
  process.stdout.on('error', ignore);
  const release = (): Promise<void> => Promise.resolve(void process.stdout.off('error', ignore));

  async function write(...pieces: readonly Piece[]): Promise<void> {
    if (pieces.some((piece) => typeof piece !== 'string')) refuseTerminal();
    const written = Promise.all(pieces.map((piece) => writeTo(process.stdout, piece)));
    await abortable(
      written.catch((error: unknown) => Promise.reject(writeError(outputName('-'), error))),
      signal,
    );
  }
  return { write, commit: release, discard: release };
}

/** Starts a safe write to a file, or to standard output for `-`. */
export async function createOutput(path: string, { overwrite, signal }: OutputOptions = {}): Promise<Output> {
  signal?.throwIfAborted();
  if (path === '-') return standardOutput(signal);
  const stage = isDevice(path) ? undefined : createStage(path, overwrite);
  const fail = (error: unknown): never => {
    stage?.discard();
    throw writeError(path, error);
  };
  const file = await open(stage?.path ?? path, 'w').catch(fail);

  async function write(...pieces: readonly Piece[]): Promise<void> {
    for (const piece of pieces) {
      const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
      for (let done = 0; done < bytes.length;) {
        signal?.throwIfAborted();
        done += (await file.write(bytes, done).catch(fail)).bytesWritten;
      }
    }
  }

  return {
    write,
    ...(stage && { rewriteStart: (bytes) => file.write(bytes, 0, bytes.length, 0).catch(fail) }),
    async commit() {
      await file.close().catch(fail);
      stage?.commit();
    },
    async discard() {
      await file.close().catch(() => undefined);
      stage?.discard();
    },
  };
}

/** Writes a file whole or not at all, or writes to standard output for `-`. */
export async function writeOutput(
  path: string,
  data: Piece | Iterable<Piece> | AsyncIterable<Piece>,
  options: OutputOptions = {},
): Promise<void> {
  const output = await createOutput(path, options);
  try {
    for await (const piece of typeof data === 'string' || data instanceof Uint8Array ? [data] : data) {
      await output.write(piece);
    }
  } catch (error) {
    await output.discard();
    throw error;
  }
  await output.commit();
}
