import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const empty = scratchFolder();

test('it finds the FFmpeg that is installed', async () => {
  const { stdout, status } = await studioswing(['doctor', '--json']);
  const ffmpeg = JSON.parse(stdout).hosts.find(({ id }: { id: string }) => id === 'ffmpeg');
  expect([status, ffmpeg.found]).toEqual([0, true]);
  expect(String(execFileSync(ffmpeg.path, ['-version'])).split('\n')[0]).toContain(ffmpeg.version);
});

test('on a bare machine it says how to get each host, and that is no error', async () => {
  const env = { PATH: empty, STUDIOSWING_CACHE: empty, CC: '', STUDIOSWING_FFMPEG: '' };
  const { stdout, status } = await studioswing(['doctor'], { env });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^FFmpeg +missing +Needed for .* Install it/m);
  expect(stdout).toMatch(/^GStreamer +missing/m);
  expect(stdout).toMatch(/^Native kernels +missing/m);
});
