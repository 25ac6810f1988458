import { StudioswingError } from '@studioswing/core';
import type { Outcome, Session } from './command.js';
import { clearProgress } from './progress.js';
import { terminal } from './terminal.js';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How long a command has to stop by itself, once it has been asked to. Any progress starts the time again. */
const graceMilliseconds = 5000;

/** Ends by the signal itself, after the `exit` listeners have tidied up, so that a shell's loop stops too. */
function endBy(signal: NodeJS.Signals): never {
  terminal.error(signal === 'SIGINT' ? 'Interrupted.' : `Stopped by ${signal}.`);
  process.removeAllListeners(signal);
  process.once('exit', () => process.kill(process.pid, signal));
  process.exit(2);
}

/** A reader that has seen enough, such as `head`, is no failure. Video on a pipe has a listener of its own. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (process.stdout.listenerCount('error') > 1) return;
  if (error.code === 'EPIPE') process.exit();
  terminal.error(`Standard output cannot be written: ${error.message}.`);
  process.exit(2);
}

function report(error: unknown): void {
  if (error instanceof StudioswingError) return terminal.error(error);
  if (error instanceof RangeError && /allocat|out of memory/i.test(error.message)) {
    return terminal.error('There is not enough memory for pictures of this size.\nFree some, or use a larger machine.');
  }
  const debugging = error instanceof Error && process.env.STUDIOSWING_DEBUG;
  const isSystem = error instanceof Error && 'syscall' in error;
  const advice = 'This is a bug in Studioswing. Set STUDIOSWING_DEBUG=1 to see where it happened.';
  terminal.error(debugging ? String(error.stack) : isSystem ? error.message : `${String(error)}\n${advice}`);
}

/** Runs `job` as the whole process: signals become an abort, errors a message, and the outcome the exit code. */
export async function runProgram(job: (session: Session) => Promise<Outcome>): Promise<void> {
  const controller = new AbortController();
  let heeded = false;
  let stoppedBy: NodeJS.Signals | undefined;
  let grace: NodeJS.Timeout | undefined;

  for (const signal of stopSignals) {
    process.on(signal, () => {
      if (!heeded || stoppedBy) endBy(signal);
      stoppedBy = signal;
      controller.abort();
      grace = setTimeout(endBy, graceMilliseconds, signal).unref();
    });
  }
  process.stdout.on('error', onOutputError);
  process.stderr.on('error', () => undefined);
  process.on('uncaughtException', (error) => {
    report(error);
    process.exit(2);
  });

  try {
    const outcome = await job({
      ...terminal,
      progress(progress) {
        grace?.refresh();
        terminal.progress(progress);
      },
      get signal() {
        heeded = true;
        return controller.signal;
      },
    });
    process.exitCode = outcome ?? 0;
  } catch (error) {
    if (stoppedBy) endBy(stoppedBy);
    report(error);
    process.exitCode = 2;
  }
  clearProgress();
}
