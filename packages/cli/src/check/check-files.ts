import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Progress } from '@studioswing/media';
import { type Checked, checkFile, type CheckJob } from './check-file.js';

interface Pace {
  /** How many files at once. */
  readonly jobs: number;
  readonly signal: AbortSignal;
  readonly progress: (progress: Progress & { unit?: string }) => void;
}

/** Checks files, each in a thread of its own if several go at once, and gives the results in the files' order. */
export async function* checkFiles(
  files: readonly string[],
  jobFor: (file: string) => CheckJob,
  { jobs, signal, progress }: Pace,
): AsyncGenerator<Checked> {
  // A thread has no standard input of its own.
  if (jobs === 1 || files.length === 1 || files.includes('-')) {
    for (const file of files) yield await checkFile(jobFor(file), { signal, onProgress: progress });
    return;
  }

  const workers = files.slice(0, jobs).map(() => new Worker(new URL('worker.js', import.meta.url)));
  const results = new Map<number, Promise<Checked>>();
  let [started, done] = [0, 0];

  async function run(worker: Worker, file: string): Promise<Checked> {
    worker.postMessage(jobFor(file));
    const [checked] = (await once(worker, 'message', { signal })) as [Checked];
    progress({ done: ++done, total: files.length, unit: 'files' });
    startNext(worker);
    return checked;
  }

  function startNext(worker: Worker): void {
    if (started === files.length) return;
    const result = run(worker, files[started]);
    // A failure is thrown when its turn comes.
    result.catch(() => undefined);
    results.set(started++, result);
  }

  try {
    workers.forEach(startNext);
    // Each result starts the next file before it settles, so the next in order is always there.
    for (const [index, result] of results) {
      yield await result;
      results.delete(index);
    }
  } finally {
    started = files.length;
    for (const worker of workers) worker.postMessage('stop');
  }
}
