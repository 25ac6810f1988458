import { createReadStream, open as openDescriptor } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { StudioswingError } from '@studioswing/core';
import type { ByteSource } from '@studioswing/core/internal';
import { abortable } from './abortable.js';
import { readError } from './file-errors.js';

/** A file or a pipe, read in order. */
export interface Input extends ByteSource {
  /** For messages: the path, or `standard input`. */
  readonly name: string;
  /** In bytes. A pipe has none, and cannot be opened a second time. */
  readonly size?: number;
  /** The next bytes, which stay to be read. There are fewer only at the end. */
  peek(length: number): Promise<Buffer>;
  close(): Promise<void>;
}

export interface Abortable {
  readonly signal?: AbortSignal;
}

function fileInput(file: FileHandle, name: string, size: number, signal?: AbortSignal): Input {
  let position = 0;

  async function fill(into: Uint8Array): Promise<number> {
    signal?.throwIfAborted();
    let filled = 0;
    while (filled < into.length) {
      const { bytesRead } = await file
        .read(into, filled, Math.min(into.length - filled, 2 ** 30), position + filled)
        .catch((error: unknown) => Promise.reject(readError(name, error)));
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return filled;
  }

  function advance(count: number): number {
    position += count;
    return count;
  }

  return {
    name,
    size,
    read: async (into) => advance(await fill(into)),
    skip: (length) => Promise.resolve(advance(Math.max(0, Math.min(length, size - position)))),
    async peek(length) {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, await fill(bytes));
    },
    close: () => file.close(),
  };
}

export function streamInput(stream: Readable, name: string, signal?: AbortSignal): Input {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  let held: Buffer = Buffer.alloc(0);

  async function pull(): Promise<boolean> {
    const arriving = chunks.next().catch((error: unknown) => Promise.reject(readError(name, error)));
    const { value } = await abortable(arriving, signal);
    if (value) held = held.length === 0 ? value : Buffer.concat([held, value]);
    return value !== undefined;
  }

  async function take(length: number, into?: Uint8Array): Promise<number> {
    let taken = 0;
    while (taken < length && (held.length > 0 || (await pull()))) {
      const part = held.subarray(0, length - taken);
      into?.set(part, taken);
      held = held.subarray(part.length);
      taken += part.length;
    }
    return taken;
  }

  return {
    name,
    read: (into) => take(into.length, into),
    skip: take,
    async peek(length) {
      while (held.length < length && (await pull()));
      return held.subarray(0, length);
    },
    close: () => Promise.resolve(void stream.destroy()),
  };
}

/** Opens a file, a named pipe, or standard input for `-`. */
export async function openInput(path: string, { signal }: Abortable = {}): Promise<Input> {
  if (path === '-') {
    if (!process.stdin.isTTY) return streamInput(process.stdin, 'standard input', signal);
    throw new StudioswingError('invalid-input', 'Nothing is piped to standard input.', 'Name a file in place of "-".');
  }
  try {
    const stats = await stat(path);
    if (stats.isFile()) return fileInput(await open(path), path, stats.size, signal);
    const fd = await abortable(promisify(openDescriptor)(path, 'r'), signal);
    return streamInput(createReadStream(path, { fd }), path, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw readError(path, error);
  }
}

const chunkBytes = 2 ** 20;

/** What is left of an input, in pieces. Each is a buffer of its own. */
export async function* chunksOf(input: ByteSource, length = chunkBytes): AsyncGenerator<Uint8Array> {
  for (let count = length; count === length;) {
    const chunk = new Uint8Array(length);
    count = await input.read(chunk);
    if (count > 0) yield chunk.subarray(0, count);
  }
}

/** A whole file or pipe. One of more than `limit` bytes is refused. */
export async function readBytes(
  path: string,
  { limit = 2 ** 28, signal }: Abortable & { readonly limit?: number } = {},
): Promise<Uint8Array> {
  const input = await openInput(path, { signal });
  try {
    const chunks: Uint8Array[] = [];
    for await (const chunk of chunksOf(input)) {
      if (Math.max(input.size ?? 0, chunks.length * chunkBytes + chunk.length) > limit) {
        const problem = `${input.name} is too large: it has more than ${limit.toLocaleString('en')} bytes.`;
        throw new StudioswingError('invalid-input', problem, 'Check that it is the file that you meant.');
      }
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await input.close();
  }
}
