// Whole runs of the command and of its peers.

import { spawnSync } from 'node:child_process';
import { type Size, videoFormat } from '@studioswing/core';
import { writeVideo } from '@studioswing/media';
import { footage, studioswing } from './footage.js';

export const x264 = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18'];

/** Runs a program to its end, and gives its standard output. `env` is added to this process's. */
export function run([program, ...args]: readonly string[], env: NodeJS.ProcessEnv = {}): string {
  // Extra certificates can treble the time of an empty Node program, which would flatter every ratio to it.
  const { status, stdout, stderr } = spawnSync(program, args, {
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stdout;
}

/** Most users never build the native kernels. */
export const withWasm = { STUDIOSWING_KERNELS: 'wasm' };

/** The command line that converts a clip from BT.601 to BT.709. */
export function converting(input: string, output: string, passed: readonly string[] = []): string[] {
  return [process.execPath, studioswing, 'convert', input, output, '--to', 'bt709', '--', ...passed];
}

/** `maxRSS` would start from that of the benchmark itself, which forks the process. */
const printPeak = `import { readFileSync } from 'node:fs';
  process.on('exit', () => console.log(/VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status'))[1]));`;

/** The peak memory of the Node process in a command line, in megabytes. FFmpeg's is its own affair. */
export function peakMemory(command: readonly string[]): number {
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(printPeak)}`;
  const lines = run(command, { ...withWasm, NODE_OPTIONS })
    .trim()
    .split('\n');
  return (Number(lines.at(-1)) * 1024) / 1e6;
}

/** Writes a 4:2:0 BT.601 clip that goes round up to 25 frames of real footage. Any but Y4M holds H.264. */
export async function writeClip(path: string, size: Size, length: number): Promise<void> {
  const format = videoFormat({
    ...size,
    pixelFormat: 'yuv420p',
    colour: 'bt601-625',
    range: 'limited',
    siting: 'left',
  });
  const frames = footage(format, Math.min(length, 25));
  const looped = Array.from({ length }, (_, index) => frames[index % frames.length]);
  await writeVideo(path, looped, { format, ffmpegArgs: path.endsWith('.y4m') ? [] : x264 });
}
