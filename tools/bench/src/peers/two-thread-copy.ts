// How much a second thread can add to a job that is bound by memory. This file is also that second thread.
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import koffi from 'koffi';
import { calls, type Round } from '../timing.js';

interface Shared {
  /** The target, then the sources. */
  readonly frames: readonly Uint8Array[];
  /** The number of the copy that is asked for, and of the one that is done. */
  readonly turns: Int32Array;
}

// A typed array's own copy is slow on shared memory.
const memcpy = koffi.load('libc.so.6').func('void memcpy(void *, void *, size_t)');

function copyHalf({ frames: [target, ...sources] }: Shared, turn: number, half: number): void {
  const bytes = target.length / 2;
  memcpy(target.subarray(half * bytes), sources[turn % sources.length].subarray(half * bytes), bytes);
}

export function twoThreadCopy(bytes: number): { round: Round; stop: () => Promise<unknown> } {
  const frames = Array.from({ length: 5 }, () => new Uint8Array(new SharedArrayBuffer(bytes)).fill(1));
  const shared = { frames, turns: new Int32Array(new SharedArrayBuffer(8)) };
  const worker = new Worker(import.meta.filename, { workerData: shared });
  const round = calls(() => {
    const turn = Atomics.add(shared.turns, 0, 1) + 1;
    Atomics.notify(shared.turns, 0);
    copyHalf(shared, turn, 0);
    while (Atomics.load(shared.turns, 1) !== turn);
  });
  return { round, stop: () => worker.terminate() };
}

for (let turn = 1; !isMainThread; turn++) {
  const shared = workerData as Shared;
  Atomics.wait(shared.turns, 0, turn - 1);
  copyHalf(shared, turn, 1);
  Atomics.store(shared.turns, 1, turn);
}
