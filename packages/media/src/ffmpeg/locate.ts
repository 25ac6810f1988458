import { accessSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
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

/** A setting that names no program is an error: falling back would hide the slip. */
function fromSetting(variable: string): string | undefined {
  const setting = process.env[variable];
  if (!setting) return undefined;
  const path = isProgram(setting) ? resolve(setting) : findProgram(setting);
  if (path !== undefined) return path;
  const problem = `${variable} is "${setting}", which is not a program that can be run.`;
  throw new StudioswingError('host-missing', problem, 'Correct it, or unset it to use the one on PATH.');
}

/** ffmpeg-static names its binary even when the download failed. */
function fromPackage(): string | undefined {
  try {
    const path: unknown = createRequire(import.meta.url)('ffmpeg-static');
    return typeof path === 'string' && isProgram(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** FFmpeg's path: from STUDIOSWING_FFMPEG, then PATH, then the `ffmpeg-static` package. */
export function findFfmpeg(): string | undefined {
  return fromSetting('STUDIOSWING_FFMPEG') ?? findProgram('ffmpeg') ?? fromPackage();
}

/** ffprobe's path: from STUDIOSWING_FFPROBE, then beside FFmpeg, then PATH. Reading and writing do without it. */
export function findFfprobe(): string | undefined {
  const ffmpeg = findFfmpeg();
  const beside = ffmpeg === undefined ? [] : [dirname(ffmpeg)];
  return fromSetting('STUDIOSWING_FFPROBE') ?? findProgram('ffprobe', beside) ?? findProgram('ffprobe');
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
