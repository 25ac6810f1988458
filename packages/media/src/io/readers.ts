// Bytes come from the system straight into the caller's memory wherever Node allows: a frame is too large to copy.

import type { FileHandle } from 'node:fs/promises';
import type { OnReadOpts, Socket } from 'node:net';
import type { Readable } from 'node:stream';

export interface Reader {
  /** Fills `into` and gives the count, which falls short only at the end. */
  read(into: Uint8Array): Promise<number>;
  /** Only a file can pass over bytes without reading them. */
  skip?(length: number): number;
  close(): Promise<void> | void;
}

/** Node reads or writes less than 2 GiB in one call. */
export const maxTransferBytes = 2 ** 30;

const nothing: Uint8Array = new Uint8Array(0);

/** Copies what fits, and gives what is left of each. */
export function pour(from: Uint8Array, into: Uint8Array): [from: Uint8Array, into: Uint8Array] {
  const count = Math.min(from.length, into.length);
  into.set(from.subarray(0, count));
  return [from.subarray(count), into.subarray(count)];
}

/** A reader of whatever `more` gives: bytes of its own, or a count of those that it put in `rest`. None is the end. */
function reading(more: (rest: Uint8Array) => Promise<Uint8Array | number>): {
  read: Reader['read'];
  drop: (length: number) => number;
} {
  let held = nothing;
  return {
    async read(into) {
      let rest: Uint8Array;
      for ([held, rest] = pour(held, into); rest.length > 0;) {
        const arrived = await more(rest);
        if (arrived === 0) break;
        [held, rest] = typeof arrived === 'number' ? [nothing, rest.subarray(arrived)] : pour(arrived, rest);
      }
      return into.length - rest.length;
    },
    drop(length) {
      const count = Math.min(length, held.length);
      held = held.subarray(count);
      return count;
    },
  };
}

/** Each call to the system is a trip to another thread, so a header is not fetched a few bytes at a time. */
const leastReadBytes = 2 ** 14;

export function fileReader(file: FileHandle, size: number): Reader {
  const spare = new Uint8Array(leastReadBytes);
  let position = 0;
  const { read, drop } = reading(async (rest) => {
    const target = rest.length < spare.length ? spare : rest;
    const { bytesRead } = await file.read(target, 0, Math.min(target.length, maxTransferBytes), position);
    position += bytesRead;
    return target === spare && bytesRead > 0 ? spare.subarray(0, bytesRead) : bytesRead;
  });

  function skip(length: number): number {
    const dropped = drop(length);
    const passed = Math.max(0, Math.min(length - dropped, size - position));
    position += passed;
    return dropped + passed;
  }
  return { read, skip, close: () => file.close() };
}

export function streamReader(stream: Readable): Reader {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  return { read: reading(async () => (await chunks.next()).value ?? 0).read, close: () => void stream.destroy() };
}

/**
 * A pipe or a socket. Node asks where the next bytes are to go as soon as it has delivered the last, which at the end
 * of a read is not yet known. Those go to spare memory, and are copied.
 */
export function socketReader(open: (onread: OnReadOpts) => Socket): Reader {
  const spare = new Uint8Array(leastReadBytes);
  let [held, rest] = [nothing, nothing];
  let failure: Error | undefined;
  let wake = (): void => undefined;

  const socket = open({
    buffer: () => (rest.length > 0 ? rest : spare),
    callback(count, buffer) {
      [held, rest] = buffer === spare ? pour(spare.subarray(0, count), rest) : [nothing, rest.subarray(count)];
      if (rest.length === 0) wake();
      return rest.length > 0;
    },
  });
  socket.on('error', (error) => (failure = error)).on('close', () => wake());

  async function read(into: Uint8Array): Promise<number> {
    [held, rest] = pour(held, into);
    if (rest.length > 0 && !socket.destroyed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        socket.resume();
      });
    }
    if (failure) throw failure;
    return into.length - rest.length;
  }
  return { read, close: () => void socket.destroy() };
}
