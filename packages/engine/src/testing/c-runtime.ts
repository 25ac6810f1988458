import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import {
  type Frame,
  frameByteLength,
  frameBytes,
  type Plan,
  planeSizes,
  tagsToH273,
  type VideoFormat,
  wrapFrame,
} from '@studioswing/core';
import { chromaFilterNames, isInterlaced, preserveNames, sitingNames } from '@studioswing/core/internal';
import type { CpuLevel } from '../emit/values.js';
import { buildOnce, type BuildOptions, buildRuntime, digestOf, linkerFlags, runCompiler } from '../native/build.js';
import { levelNumber } from '../native/program-words.js';

export interface CRequest {
  /** C is given the two formats and the choices, and plans for itself. */
  readonly plan: Pick<Plan, 'from' | 'to' | 'chromaFilter'> & Partial<Pick<Plan, 'preserve'>>;
  readonly input: Frame;
  readonly level?: CpuLevel;
  readonly threads?: number;
  readonly padding?: number;
}

function side(format: VideoFormat, padding: number) {
  const { matrix, primaries, transfer, fullRange } = tagsToH273(format);
  const siting = Math.max(
    0,
    sitingNames.names.findIndex((name) => name === format.siting),
  );
  const planes = planeSizes(format);
  const sizes = planes.flatMap(({ rowBytes, rows }) => [rowBytes, rows]);
  return [format.pixelFormat, matrix, primaries, transfer, Number(fullRange), siting, padding, planes.length, ...sizes];
}

function encode({ plan, input, level, threads = 1, padding = 0 }: CRequest) {
  const { from, to, chromaFilter, preserve } = plan;
  const settings = [
    ...[from.width, from.height, Number(isInterlaced(from)), chromaFilterNames.names.indexOf(chromaFilter)],
    ...[preserve ? preserveNames.names.indexOf(preserve) + 1 : 0, level ? levelNumber(level) : 0, threads],
  ];
  return [Buffer.from(`${[...settings, ...side(from, padding), ...side(to, padding)].join(' ')}\n`), frameBytes(input)];
}

/** Builds a program around swing.h. The function that it returns gives a frame, or C's problem, for each request. */
export async function cRuntime(options: BuildOptions = {}, emulator: readonly string[] = []) {
  const objects = await buildRuntime(options);
  const folder = await buildOnce(`${dirname(objects[0])}-test-${digestOf(import.meta.dirname)}`, (draft) =>
    runCompiler(
      [join(import.meta.dirname, 'convert-frames.c'), ...objects, ...linkerFlags, '-o', join(draft, 'convert-frames')],
      options,
    ),
  );
  const [command, ...args] = [...emulator, join(folder, 'convert-frames')];

  return (requests: readonly CRequest[]): (Frame | string)[] => {
    const { stdout, stderr, status, error } = spawnSync(command, args, {
      input: Buffer.concat(requests.flatMap(encode)),
      maxBuffer: 2 ** 30,
    });
    if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? ''} ${stderr}`);
    let at = 0;
    return requests.map(({ plan: { to } }) => {
      const answer = stdout.toString('utf8', at, (at = stdout.indexOf('\n', at) + 1) - 1);
      return answer === 'ok' ? wrapFrame(to, stdout.subarray(at, (at += frameByteLength(to)))) : answer;
    });
  };
}
