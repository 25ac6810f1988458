import { mkdirSync, writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { workshop } from '../testing/files.js';
import { findFfmpeg, findFfprobe, requireFfmpeg } from './locate.js';

const { at } = workshop();
afterEach(() => vi.unstubAllEnvs());

for (const folder of ['set', 'path']) {
  mkdirSync(at(folder));
  for (const name of ['ffmpeg', 'ffprobe']) writeFileSync(at(`${folder}/${name}`), '', { mode: 0o755 });
}

test('the setting comes before PATH, and ffprobe is sought beside FFmpeg', () => {
  vi.stubEnv('PATH', at('path'));
  vi.stubEnv('STUDIOSWING_FFMPEG', '');
  expect([findFfmpeg(), findFfprobe()]).toEqual([at('path/ffmpeg'), at('path/ffprobe')]);
  vi.stubEnv('STUDIOSWING_FFMPEG', at('set/ffmpeg'));
  expect([findFfmpeg(), findFfprobe()]).toEqual([at('set/ffmpeg'), at('set/ffprobe')]);
});

test('a wrong setting, or no FFmpeg, is explained', () => {
  vi.stubEnv('PATH', '');
  vi.stubEnv('STUDIOSWING_FFMPEG', at('set'));
  expect(findFfmpeg).toThrow('is not a program that can be run');
  vi.stubEnv('STUDIOSWING_FFMPEG', '');
  expect(() => requireFfmpeg('read a.mp4')).toThrow(/FFmpeg is needed to read a\.mp4.*\nInstall it/);
});
