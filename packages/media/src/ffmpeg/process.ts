import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { atExit } from '../io/at-exit.js';
import type { Abortable } from '../io/abortable.js';
import { requireFfmpeg } from './locate.js';
import { ffmpegFailure, isError, type LogLine, parseLogLine } from './log.js';

export interface FfmpegOptions extends Abortable {
  /** For errors. It reads on from "could not": `read clip.mp4`. */
  readonly task: string;
  /** The default is `warning`. */
  readonly logLevel?: 'warning' | 'info' | 'verbose' | 'debug';
  readonly onLog?: (line: LogLine) => void;
  /** Takes its standard output, in place of `child.stdout`. This process's copy is closed. */
  readonly stdout?: Socket;
  /** The path of ffprobe, to run that instead. */
  readonly ffprobe?: string;
}

/** A running FFmpeg, with pipes on its descriptors 0 to 3. It never outlives this process. */
export interface FfmpegProcess {
  readonly child: ChildProcessWithoutNullStreams;
  /** Settles once it has ended and its pipes are drained. A failure is an error with the log line that matters. */
  readonly finished: Promise<void>;
  /** Ends it now, if it has not ended, and waits for that. */
  readonly stop: () => Promise<void>;
}

/** A damaged file can fill a log without end, so only its first and its latest errors are kept. */
const keptErrors = 20;

/** On SIGINT or SIGTERM, FFmpeg finishes its file at that point and exits with this. */
const interruptedStatus = 255;

function failureOf(task: string, status: number | null, killedBy: string | null, errors: string[]): Error | undefined {
  if (killedBy) return ffmpegFailure(task, [], `it was ended by ${killedBy}`);
  // FFmpeg 5.1 exits with 0 even when the disk fills as it finishes a file.
  if (status === 0 && !errors.some((text) => /^Error (writing trailer|closing file)/.test(text))) return undefined;
  const ending = status === interruptedStatus ? 'it was told by a signal to stop' : `it ended with status ${status}`;
  return ffmpegFailure(task, errors, ending);
}

/** A path as FFmpeg must be given it: a colon is then no protocol, and a leading dash no option. */
export function ffmpegPath(path: string): string {
  return `file:${path}`;
}

export function startFfmpeg(args: readonly string[], options: FfmpegOptions): FfmpegProcess {
  const { task, signal, logLevel = 'warning', onLog, stdout, ffprobe } = options;
  const all = [...(ffprobe ? [] : ['-nostdin', '-nostats']), '-loglevel', `repeat+level+${logLevel}`, ...args];
  const debugging = Boolean(process.env.STUDIOSWING_DEBUG);
  if (debugging) console.error(ffprobe ? 'ffprobe' : 'ffmpeg', ...all);
  let child: ChildProcessWithoutNullStreams;
  try {
    signal?.throwIfAborted();
    child = spawn(ffprobe ?? requireFfmpeg(task), all, {
      stdio: ['pipe', stdout ?? 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, AV_LOG_FORCE_NOCOLOR: '1' },
      windowsHide: true,
    }) as ChildProcessWithoutNullStreams;
  } finally {
    stdout?.destroy();
  }
  // A broken pipe only means that FFmpeg has ended, and `finished` says why.
  for (const pipe of child.stdio) pipe?.on('error', () => undefined);

  const errors: string[] = [];
  createInterface({ input: child.stderr, crlfDelay: Infinity }).on('line', (text) => {
    if (debugging) console.error(text);
    const line = parseLogLine(text);
    if (isError(line) && errors.push(line.text) > 2 * keptErrors) errors.splice(keptErrors, 1);
    onLog?.(line);
  });

  function kill(): void {
    child.kill('SIGKILL');
    for (const pipe of child.stdio) pipe?.destroy();
  }
  const callOff = atExit(kill);
  signal?.addEventListener('abort', kill);

  const finished = new Promise<void>((resolve, reject) => {
    child.on('error', ({ message }) => reject(ffmpegFailure(task, [], message)));
    child.on('close', (status, killedBy) => {
      callOff();
      signal?.removeEventListener('abort', kill);
      const failure = signal?.aborted ? (signal.reason as Error) : failureOf(task, status, killedBy, errors);
      if (failure) reject(failure);
      else resolve();
    });
  });
  const ended = finished.catch(() => undefined);

  function stop(): Promise<void> {
    kill();
    return ended;
  }
  return { child, finished, stop };
}

/** Runs FFmpeg to its end, and gives its standard output. */
export async function runFfmpeg(
  args: readonly string[],
  options: FfmpegOptions & { readonly input?: Uint8Array },
): Promise<Buffer> {
  const { child, finished } = startFfmpeg(args, options);
  child.stdin.end(options.input);
  const output = await buffer(child.stdout).catch(() => Buffer.alloc(0));
  await finished;
  return output;
}
