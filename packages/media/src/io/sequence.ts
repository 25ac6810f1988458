import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const numberField = /%(0\d+)?d/;

/** Whether a name stands for numbered pictures, as `frame-%04d.png` does. */
export function isSequence(path: string): boolean {
  return numberField.test(basename(path)) && !existsSync(path);
}

export function sequencePath(pattern: string, number: number): string {
  const name = basename(pattern).replace(numberField, (_, width = 0) => String(number).padStart(Number(width), '0'));
  return join(dirname(pattern), name);
}

/** The pattern as FFmpeg must be given it. It reads every per cent sign in the path, a folder's too. */
export function ffmpegPattern(pattern: string): string {
  const field = pattern.lastIndexOf(basename(pattern)) + basename(pattern).search(numberField);
  return pattern.replace(/%/g, (sign, at) => (at === field ? sign : '%%'));
}

/** The numbers of the files that exist, in order. They may start anywhere. */
export function sequenceNumbers(pattern: string): number[] {
  const [before, , after] = basename(pattern).split(numberField);
  const names = existsSync(dirname(pattern)) ? readdirSync(dirname(pattern)) : [];
  return names
    .flatMap((name) => {
      const digits = name.slice(before.length, name.length - after.length);
      return /^\d+$/.test(digits) && basename(sequencePath(pattern, Number(digits))) === name ? [Number(digits)] : [];
    })
    .sort((a, b) => a - b);
}
