// A thread of `check --jobs`. It answers each job with its result, and stops when it is sent `stop`.
import { parentPort } from 'node:worker_threads';
import { checkFile, type CheckJob } from './check-file.js';

const controller = new AbortController();

parentPort?.on('message', (job: CheckJob | 'stop') => {
  if (job === 'stop') {
    controller.abort();
    parentPort?.unref();
    return;
  }
  void checkFile(job, controller).then(
    (checked) => parentPort?.postMessage(checked),
    (error: unknown) => {
      if (!controller.signal.aborted) throw error;
    },
  );
});
