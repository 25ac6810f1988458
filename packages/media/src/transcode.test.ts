import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { availableKernels } from '@studioswing/engine';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { convertVideo, legalizeVideo } from './index.js';

const folder = mkdtempSync(join(tmpdir(), 'studioswing-transcode-'));
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

// A frame is many times a pipe's buffer, so its write is still under way when the next is read and treated.
const size = { width: 1024, height: 512 };
const greyFrame = (luma: number) =>
  Buffer.alloc(3 * size.width * size.height, 128).fill(luma, 0, size.width * size.height);
const greys = Buffer.concat([20, 50, 80, 110, 140, 170, 200, 230].map(greyFrame));
const [input, pipe] = ['greys.yuv', 'pipe.yuv'].map((name) => join(folder, name));
writeFileSync(input, greys);
execFileSync('mkfifo', [pipe]);
const source = { size, fromPixFmt: 'yuv444p', from: 'bt601', fromRange: 'limited', overwrite: true };

describe.each(availableKernels())('on %s kernels, no frame changes while it is being written', (kernels) => {
  test.each([
    ['a conversion', () => convertVideo(input, pipe, { ...source, to: 'bt709' })],
    ['a copy', () => convertVideo(input, pipe, source)],
    ['a legalisation', () => legalizeVideo(input, pipe, source)],
  ])('by %s, which leaves grey as it is', async (_, job) => {
    vi.stubEnv('STUDIOSWING_KERNELS', kernels);
    const [written] = await Promise.all([readFile(pipe), job()]);
    expect(written.equals(greys)).toBe(true);
  });
});
