import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { flatSize, flatY4m, grey, tooBlue } from '../testing/flat-y4m.js';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();

/** The first code of each plane of raw 4:4:4 frames. */
const firstCodes = (bytes: Buffer) => [...bytes].filter((_, at) => at % (flatSize.width * flatSize.height) === 0);

it.each([
  [[], [120, 128, 128, 200, 147, 128, 235, 128, 128]],
  [
    ['--limits', 'R103'],
    [120, 128, 128, 200, 153, 128, 246, 128, 128],
  ],
])('legalises a pipe with %j', async (options, expected) => {
  const input = flatY4m([grey, tooBlue, [250, 128, 128]]);
  const { bytes, stderr } = await studioswing(
    ['legalize', '-', '-', '--from', 'bt709', '--container', 'raw', ...options],
    {
      input,
    },
  );
  expect(firstCodes(bytes)).toEqual(expected);
  expect(stderr).toContain('limits: 2 of 3');
});

it('makes a file that passes check, with its sound, after any change of pixel format', async () => {
  const sources = [
    '-f',
    'lavfi',
    '-i',
    'testsrc2=s=96x64:d=0.2,format=yuv444p,lutyuv=u=val+20:v=val-15',
    '-f',
    'lavfi',
    '-i',
    'sine=d=0.2',
  ];
  execFileSync('ffmpeg', ['-v', 'error', ...sources, '-c:v', 'ffv1', '-c:a', 'flac', 'in.mkv'], { cwd });
  const checked = (file: string) => studioswing(['check', file, '--from', 'bt709', '--limits', 'nominal'], { cwd });
  expect((await checked('in.mkv')).stdout).toContain('warning out-of-gamut');

  const args = ['legalize', 'in.mkv', 'out.mkv', '--from', 'bt709', '--pix-fmt', 'yuv420p', '--', '-c:v', 'ffv1'];
  expect(await studioswing(args, { cwd })).toMatchObject({ status: 0 });
  expect((await checked('out.mkv')).stdout).not.toMatch(/out-of-gamut|illegal-levels/);
  const sound = (file: string) =>
    execFileSync('ffmpeg', ['-v', 'error', '-i', join(cwd, file), '-vn', '-f', 'md5', '-']);
  expect(sound('out.mkv')).toEqual(sound('in.mkv'));
});
