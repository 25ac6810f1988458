import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { StudioswingError } from '@studioswing/core';

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A program's path, from the folders on PATH or from those given. */
export function findProgram(name: string, folders = process.env.PATH?.split(delimiter) ?? []): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return folders
    .filter(Boolean)
    .map((folder) => join(folder, file))
    .find(isProgram);
}

/** FFmpeg's path: from STUDIOSWING_FFMPEG, or else PATH. A wrong setting is an error: falling back would hide the slip. */
export function findFfmpeg(): string | undefined {
  const setting = process.env.STUDIOSWING_FFMPEG;
  if (!setting) return findProgram('ffmpeg');
  const path = isProgram(setting) ? resolve(setting) : findProgram(setting);
  if (path !== undefined) return path;
  const problem = `STUDIOSWING_FFMPEG is "${setting}", which is not a program that can be run.`;
  throw new StudioswingError('host-missing', problem, 'Correct it, or unset it to use the one on PATH.');
}

/** ffprobe's path: beside FFmpeg, or else on PATH. Only a mirrored picture needs it. */
export function findFfprobe(): string | undefined {
  const ffmpeg = findFfmpeg();
  const beside = ffmpeg === undefined ? [] : [dirname(ffmpeg)];
  return findProgram('ffprobe', beside) ?? findProgram('ffprobe');
}

export const ffmpegRemedy =
  'Install it (apt install ffmpeg, brew install ffmpeg, winget install ffmpeg), or set STUDIOSWING_FFMPEG to its path.';

/** `task` reads on from "to": `read clip.mp4`. */
export function requireFfmpeg(task: string): string {
  const path = findFfmpeg();
  if (path !== undefined) return path;
  const problem = `FFmpeg is needed to ${task}, and was not found.`;
  throw new StudioswingError('host-missing', problem, `${ffmpegRemedy}\nY4M, PNG and raw files need no FFmpeg.`);
}
