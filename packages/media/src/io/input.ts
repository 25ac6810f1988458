import { createReadStream, fstatSync, open as openDescriptor } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import type { SocketConstructorOpts } from 'node:net';
import { StudioswingError } from '@studioswing/core';
import { type ByteSource, maxWholeFileBytes } from '@studioswing/core/internal';
import { type Abortable, abortable } from './abortable.js';
import { readError } from './file-errors.js';
import { fileReader, pour, type Reader, socketReader, streamReader } from './readers.js';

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

const chunkBytes = 2 ** 20;

export function inputOf(reader: Reader, name: string, signal?: AbortSignal, size?: number): Input {
  let peeked: Uint8Array = new Uint8Array(0);
  let scrap: Uint8Array | undefined;

  async function read(into: Uint8Array): Promise<number> {
    signal?.throwIfAborted();
    let rest: Uint8Array;
    [peeked, rest] = pour(peeked, into);
    const arriving = reader.read(rest).catch((error: unknown) => Promise.reject(readError(name, error)));
    return into.length - rest.length + (await abortable(arriving, signal));
  }

  async function skip(length: number): Promise<number> {
    let skipped = Math.min(length, peeked.length);
    peeked = peeked.subarray(skipped);
    if (reader.skip) return skipped + reader.skip(length - skipped);
    scrap ??= new Uint8Array(chunkBytes);
    for (let count = 1; count > 0 && skipped < length; skipped += count) {
      count = await read(scrap.subarray(0, length - skipped));
    }
    return skipped;
  }

  async function peek(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    const found = bytes.subarray(0, await read(bytes));
    peeked = Buffer.concat([found, peeked]);
    return found;
  }
  return { name, size, read, skip, peek, close: async () => reader.close() };
}

/** A reader for a descriptor that is a pipe. Undefined for any other. */
async function pipeReader(fd: number): Promise<Reader | undefined> {
  const stats = fstatSync(fd);
  if (!stats.isFIFO() && !stats.isSocket()) return undefined;
  const { Socket } = await import('node:net');
  // The constructor takes `onread` as `connect` does, though Node 20's types do not say so.
  return socketReader((onread) => new Socket({ fd, readable: true, writable: false, onread } as SocketConstructorOpts));
}

async function standardInput(signal?: AbortSignal): Promise<Input> {
  const piped = await pipeReader(0);
  if (piped || !process.stdin.isTTY) return inputOf(piped ?? streamReader(process.stdin), 'standard input', signal);
  throw new StudioswingError('invalid-input', 'Nothing is piped to standard input.', 'Name a file in place of "-".');
}

/** Opens a file, a named pipe, or standard input for `-`. */
export async function openInput(path: string, { signal }: Abortable = {}): Promise<Input> {
  if (path === '-') return standardInput(signal);
  try {
    const stats = await stat(path);
    if (stats.isFile()) return inputOf(fileReader(await open(path), stats.size), path, signal, stats.size);
    const opened = new Promise<number>((resolve, reject) =>
      openDescriptor(path, (error, fd) => (error ? reject(error) : resolve(fd))),
    );
    const fd = await abortable(opened, signal);
    return inputOf((await pipeReader(fd)) ?? streamReader(createReadStream(path, { fd })), path, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw readError(path, error);
  }
}

/** What is left of an input, in pieces. Each is a buffer of its own. */
export async function* chunksOf(input: ByteSource, length = chunkBytes): AsyncGenerator<Uint8Array> {
  for (let count = length; count === length;) {
    const chunk = new Uint8Array(length);
    count = await input.read(chunk);
    if (count > 0) yield chunk.subarray(0, count);
  }
}

/** A whole file or pipe. */
export async function readBytes(path: string, options: Abortable = {}): Promise<Uint8Array> {
  const input = await openInput(path, options);
  try {
    const chunks: Uint8Array[] = [];
    for await (const chunk of chunksOf(input)) {
      if (Math.max(input.size ?? 0, chunks.length * chunkBytes + chunk.length) > maxWholeFileBytes) {
        const problem = `${input.name} is too large: it has more than ${maxWholeFileBytes.toLocaleString('en')} bytes.`;
        throw new StudioswingError('invalid-input', problem, 'Check that it is the file that you meant.');
      }
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    await input.close();
  }
}
