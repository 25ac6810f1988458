export interface Progress {
  readonly done: number;
  /** Absent where the end is not known, as on a pipe. It may be an estimate. */
  readonly total?: number;
  /** What is being counted. The default is `frames`. */
  readonly unit?: string;
}

const redrawMilliseconds = 200;
const barWidth = 24;
const eraseLine = '\r\x1b[K';

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** `[######------]  50%  120/240 frames  60.0/s  0:02 left` */
export function progressLine({ done, total, unit = 'frames' }: Progress, seconds: number): string {
  const speed = `${(done / seconds).toFixed(1)}/s`;
  if (!total || done === 0 || done > total) return `${done} ${unit}  ${speed}`;
  const share = done / total;
  const bar = '#'.repeat(Math.round(share * barWidth)).padEnd(barWidth, '-');
  const percent = `${Math.floor(share * 100)}%`.padStart(4);
  return `[${bar}] ${percent}  ${done}/${total} ${unit}  ${speed}  ${clock(seconds / share - seconds)} left`;
}

let startedAt: number | undefined;
let drawnAt = 0;
let showing = false;

/** A job that ends before the first redraw never shows a bar. */
export function showProgress(progress: Progress): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const now = performance.now();
  startedAt ??= drawnAt = now;
  if (now - drawnAt < redrawMilliseconds) return;
  drawnAt = now;
  showing = true;
  const line = progressLine(progress, (now - startedAt) / 1000);
  process.stderr.write(eraseLine + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (showing) process.stderr.write(eraseLine);
  showing = false;
}
