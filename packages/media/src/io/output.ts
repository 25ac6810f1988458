import { fstatSync, writev } from 'node:fs';
import { open } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { StudioswingError } from '@studioswing/core';
import { type Abortable, abortable } from './abortable.js';
import { writeError } from './file-errors.js';
import { maxTransferBytes } from './readers.js';
import { createStage, isDevice } from './staging.js';

/** How a file is written. */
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

function refuseTerminal(): void {
  if (!process.stdout.isTTY) return;
  const remedy = 'Pipe it to a program, or name a file in place of "-".';
  throw new StudioswingError('output-failed', 'Standard output is a terminal, which cannot show this.', remedy);
}

type WriteSome = (buffers: Uint8Array[]) => Promise<{ bytesWritten: number }>;

/** The parts of `buffers` from byte `start` up to byte `end`, counted through them all. */
function span(buffers: readonly Uint8Array[], start: number, end: number): Uint8Array[] {
  let at = 0;
  return buffers.flatMap((bytes) => {
    const part = bytes.subarray(Math.max(0, start - at), Math.max(0, end - at));
    at += bytes.length;
    return part.length > 0 ? [part] : [];
  });
}

/** One call to the system takes all the pieces as a rule, but it may take only some, as when the disk fills. */
function writing(writeSome: WriteSome, fail: (error: unknown) => never, signal?: AbortSignal): Output['write'] {
  return async (...pieces) => {
    const buffers = pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece));
    for (let done = 0, next; (next = span(buffers, done, done + maxTransferBytes)).length > 0;) {
      signal?.throwIfAborted();
      done += (await writeSome(next).catch(fail)).bytesWritten;
    }
  };
}

function failOnStandardOutput(error: unknown): never {
  throw writeError(outputName('-'), error);
}

/** Where standard output is a file, Node's own stream would take a write that fell short for a whole one. */
function redirectedOutput(signal?: AbortSignal): Output {
  const writeSome: WriteSome = (buffers) =>
    new Promise((resolve, reject) =>
      writev(1, buffers, (error, bytesWritten) => (error ? reject(error) : resolve({ bytesWritten }))),
    );
  const end = (): Promise<void> => Promise.resolve();
  return { write: writing(writeSome, failOnStandardOutput, signal), commit: end, discard: end };
}

function standardOutput(signal?: AbortSignal): Output {
  if (fstatSync(1).isFile()) return redirectedOutput(signal);
  // A failure reaches the caller through `write`. Unheard, its event would end the process as well.
  const ignore = (): void => undefined;
  process.stdout.on('error', ignore);
  const release = (): Promise<void> => Promise.resolve(void process.stdout.off('error', ignore));

  async function write(...pieces: readonly Piece[]): Promise<void> {
    if (pieces.some((piece) => typeof piece !== 'string')) refuseTerminal();
    const written = Promise.all(pieces.map((piece) => writeTo(process.stdout, piece)));
    await abortable(written.catch(failOnStandardOutput), signal);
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

  return {
    write: writing((buffers) => file.writev(buffers), fail, signal),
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
