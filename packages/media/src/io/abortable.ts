/** The option by which a job is stopped. */
export interface Abortable {
  /** Aborting ends the job and any FFmpeg that it started, and the job throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Gives up waiting when the signal is aborted, since a pipe can stay silent for ever. */
export function abortable<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason as Error);
    signal.addEventListener('abort', onAbort, { once: true });
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
    if (signal.aborted) onAbort();
  });
}
