import {
  chmodSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { StudioswingError } from '@studioswing/core';
import { atExit } from './at-exit.js';
import { writeError } from './file-errors.js';
import { isSequence, sequenceNumbers, sequencePath } from './sequence.js';

/**
 * A hidden folder beside an output, in which it is written under its own name until it is whole.
 * It is a folder because one output can be many files, as a picture sequence is.
 */
export interface Stage {
  /** Where to write for now. */
  readonly path: string;
  /** Throws if the disk is full, after a program that may not have noticed has written here. */
  checkRoom(): void;
  /** Moves everything in the folder to its place. */
  commit(): void;
  discard(): void;
}

const prefix = `.studioswing-${hostname()}-`;

/** More than a file system keeps beside a file's name, without a block of its own. */
const trialBytes = 4096;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A process that was killed outright could not tidy up, so the next one to write the same file does. */
function removeAbandoned(folder: string, file: string): void {
  for (const name of readdirSync(folder).filter((each) => each.startsWith(prefix))) {
    const pid = /^(\d+)-\w{6}$/.exec(name.slice(prefix.length))?.[1];
    if (pid === undefined || isRunning(Number(pid))) continue;
    if (existsSync(sequencePath(join(folder, name, file), 1))) {
      rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}

/** Whether a path is a device or a named pipe, which is written in place and never replaced. */
export function isDevice(path: string): boolean {
  return existsSync(path) && !statSync(path).isFile() && !statSync(path).isDirectory();
}

/** Refuses a path that may not be written, so that a long job can find out before it starts. */
export function checkOutput(path: string, { overwrite = false }: { readonly overwrite?: boolean } = {}): void {
  if (path === '-' || isDevice(path)) return;
  if (!existsSync(dirname(path))) throw writeError(path, { code: 'ENOENT' });
  if (!existsSync(path)) return;
  if (statSync(path).isDirectory()) throw writeError(path, { code: 'EISDIR' });
  if (!overwrite) throw new StudioswingError('output-failed', `${path} exists already.`, 'Add -y to replace it.');
}

/** Refuses to write over the input, under whatever name: a conversion cannot be undone. */
export function checkNotInput(input: string, output: string): void {
  const [a, b] = [input, output].map((path) => {
    try {
      const file = isSequence(path) ? sequencePath(path, sequenceNumbers(path).at(-1) ?? 1) : path;
      return path === '-' ? undefined : statSync(file, { bigint: true });
    } catch {
      return undefined;
    }
  });
  if (a?.isFile() && a.dev === b?.dev && a.ino === b.ino) {
    throw new StudioswingError('output-failed', `${output} is the input itself.`, 'Give the output another name.');
  }
}

export function createStage(path: string, overwrite = false): Stage {
  checkOutput(path, { overwrite });
  function attempt<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw writeError(path, error);
    }
  }
  // A symbolic link stays, and the file behind it is replaced.
  const target = existsSync(path) ? realpathSync(path) : path;
  const folder = attempt(() => mkdtempSync(join(dirname(target), `${prefix}${process.pid}-`)));
  const callOff = atExit(discard);
  attempt(() => removeAbandoned(dirname(target), basename(target)));

  function discard(): void {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    callOff();
  }

  function checkRoom(): void {
    const trial = join(folder, prefix);
    attempt(() => writeFileSync(trial, Buffer.alloc(trialBytes)));
    rmSync(trial);
  }

  function commit(): void {
    try {
      const moves = readdirSync(folder).map((name) => [join(folder, name), join(dirname(target), name)]);
      for (const [, to] of moves) checkOutput(to, { overwrite });
      for (const [from, to] of moves) {
        if (existsSync(to)) attempt(() => chmodSync(from, statSync(to).mode));
        attempt(() => renameSync(from, to));
      }
    } finally {
      discard();
    }
  }
  return { path: join(folder, basename(target)), checkRoom, commit, discard };
}
