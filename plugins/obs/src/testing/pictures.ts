import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Frame, frameBytes, videoFormat, wrapFrame } from '@studioswing/core';
import { frameOfPpm } from '../connection/ppm.js';
import type { RealObs } from './real-obs.js';

export function ffmpeg(args: readonly string[], input?: Uint8Array): Buffer {
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { input, maxBuffer: 2 ** 28 });
}

/** FFmpeg's options for reading a frame's bytes from standard input. */
export function rawInput({ format }: Frame): string[] {
  return ['-f', 'rawvideo', '-pix_fmt', format.pixelFormat, '-s', `${format.width}x${format.height}`, '-i', '-'];
}

export function rgbFrame(width: number, height: number, bytes: Uint8Array): Frame {
  return wrapFrame(videoFormat({ width, height, pixelFormat: 'rgb24', colour: 'bt709', range: 'full' }), bytes);
}

/** The source as OBS renders it, with its filters. */
export async function screenshot({ socket }: RealObs, sourceName: string): Promise<Frame> {
  const { imageData } = await socket.call('GetSourceScreenshot', { sourceName, imageFormat: 'ppm' });
  return frameOfPpm(new Uint8Array(Buffer.from(imageData.split(',')[1], 'base64')));
}

/** The greatest difference between two R'G'B' pictures, over the pixels that count. */
export function worstError(actual: Frame, expected: Frame, counts: (pixel: number) => boolean = () => true): number {
  const [a, b] = [frameBytes(actual), frameBytes(expected)];
  if (a.length !== b.length) return Infinity;
  return a.reduce(
    (worst, code, at) => (counts(Math.floor(at / 3)) ? Math.max(worst, Math.abs(code - b[at])) : worst),
    0,
  );
}

/** Waits until OBS has drawn two more frames: it applies new settings between frames. */
export async function settle({ socket }: RealObs): Promise<void> {
  const ticks = async () => {
    const { renderTotalFrames, renderSkippedFrames } = await socket.call('GetStats');
    return renderTotalFrames - renderSkippedFrames;
  };
  const start = await ticks();
  while ((await ticks()) < start + 2) await sleep(30);
}
