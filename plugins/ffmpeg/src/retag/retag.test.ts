import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { retag } from '../index.js';
import { ffmpeg } from '../testing/hosts.js';

const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
afterAll(() => rmSync(folder, { recursive: true }));

const wrongly = ['-vf', 'setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv'];

function encode(name: string, ...args: string[]): string {
  const path = join(folder, name);
  ffmpeg(['-f', 'lavfi', '-i', 'testsrc2=s=64x64:d=0.2', ...args, path]);
  return path;
}

/** Frames as the decoder gives them, with their times, and the sound. */
function decoded(path: string): string {
  return String(ffmpeg(['-i', path, '-map', '0', '-f', 'framemd5', '-']).stdout).replace(/^#.*\n/gm, '');
}

/** ffprobe's account, which is not the one that `retag` reads. */
function probed(path: string, section: 'stream' | 'frame', ...args: string[]): string {
  const entries = `${section}=color_range,color_space,color_primaries,color_transfer`;
  const { streams, frames } = JSON.parse(
    execFileSync(
      'ffprobe',
      ['-v', 'error', ...args, '-select_streams', 'v', '-show_entries', entries, '-of', 'json', path],
      { encoding: 'utf8' },
    ),
  );
  const [{ color_range, color_space, color_primaries, color_transfer }] = frames ?? streams;
  return [color_range, color_space, color_primaries, color_transfer].join(' ');
}

const full625 = 'pc bt470bg bt470bg smpte170m';

it.each([
  ['h264.mp4', ['-c:v', 'libx264'], 'full', full625, []],
  ['hevc.mkv', ['-c:v', 'libx265', '-x265-params', 'log-level=none'], 'full', full625, []],
  ['av1.mp4', ['-c:v', 'libaom-av1', '-cpu-used', '8', '-usage', 'realtime'], 'full', full625, []],
  [
    'vp9.webm',
    ['-c:v', 'libvpx-vp9'],
    'full',
    full625,
    ['the vp9 stream cannot hold the primaries and transfer asked for; the .webm container does'],
  ],
  ['mpeg2.mkv', ['-c:v', 'mpeg2video'], 'limited', 'tv bt470bg bt470bg smpte170m', []],
  ['prores.mov', ['-c:v', 'prores'], 'limited', 'tv smpte170m bt470bg bt709', []],
])('retags %s in the stream and the container, and changes no sample', async (name, encoder, range, tags, notes) => {
  const input = encode(name, ...encoder, ...wrongly);
  const output = join(folder, `-it's: ${name}`);
  const result = await retag(input, output, { to: 'bt601-625', range });
  expect([result.notes.map((note) => note.toLowerCase()), result.warnings]).toEqual([notes, []]);
  expect(probed(output, 'frame')).toBe(tags);
  expect(probed(output, 'stream', '-nofind_stream_info').replace(/^ /, 'tv ')).toBe(tags);
  expect(decoded(output)).toBe(decoded(input));
});

it('keeps the sound, and the tags that were not named', async () => {
  const input = encode('sound.mkv', '-f', 'lavfi', '-i', 'sine=d=0.2', '-c:a', 'flac', ...wrongly);
  const output = join(folder, 'sound-full.mkv');
  await retag(input, output, { range: 'full', siting: 'topleft' });
  expect(probed(output, 'frame')).toBe('pc bt709 bt709 bt709');
  expect(String(execFileSync('ffprobe', ['-v', 'error', '-show_frames', output]))).toContain('chroma_location=topleft');
  expect(decoded(output)).toBe(decoded(input));
});

it('says which tags have nowhere to go', async () => {
  const { notes, warnings } = await retag(encode('dvd.mpg', '-c:v', 'mpeg2video'), join(folder, 'dvd-full.mpg'), {
    to: 'bt709',
    range: 'full',
  });
  expect(notes).toEqual([
    'the .mpg container cannot hold the matrix, primaries and transfer asked for; the MPEG-2 stream does',
  ]);
  expect(warnings.join()).toContain('neither the MPEG-2 stream nor the .mpg container can hold the range');
});

it.each(['mkv', 'mp4'])('refuses a .%s that is cut off', async (extension) => {
  const input = encode(`cut.${extension}`, '-g', '1', '-movflags', 'faststart');
  truncateSync(input, statSync(input).size - 1500);
  await expect(retag(input, join(folder, `uncut.${extension}`), { to: '709' })).rejects.toThrow(
    'is cut off or damaged',
  );
});

it('leaves everything as it was when it fails', async () => {
  const input = encode('plain.mp4');
  const existing = join(folder, 'existing.webm');
  writeFileSync(existing, 'earlier');
  const before = readdirSync(folder);
  await expect(retag(input, existing, {})).rejects.toThrow('No tag was named');
  await expect(retag(input, input, { to: '709', overwrite: true })).rejects.toThrow('is the input itself');
  await expect(retag(input, existing, { to: '709' })).rejects.toThrow('exists already');
  await expect(retag(input, existing, { to: '709', overwrite: true })).rejects.toThrow('Choose another container');
  expect([readdirSync(folder), readFileSync(existing, 'utf8')]).toEqual([before, 'earlier']);
});
