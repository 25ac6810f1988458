import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { frameByteLength, frameBytes, planConversion, runReference, videoFormat, wrapFrame } from '@studioswing/core';
import { expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const folder = scratchFolder();

/** From Debian's forensics-samples-files and python3-imageio. */
const samples = '/usr/share/forensics-samples/original-files';
const imageio = '/usr/lib/python3/dist-packages/imageio/resources/images';

const run = (program: string, ...args: string[]) =>
  execFileSync(program, ['-v', 'quiet', ...args], { maxBuffer: 2 ** 28 });
const probe = (path: string, stream: string, entries: string) =>
  JSON.parse(String(run('ffprobe', '-of', 'json', '-select_streams', stream, '-show_entries', entries, path)));
const thirdFrame = (path: string) =>
  run(
    'ffmpeg',
    '-i',
    path,
    '-vf',
    'trim=start_frame=2',
    '-fps_mode',
    'passthrough',
    '-frames:v',
    '1',
    '-f',
    'rawvideo',
    '-',
  );
const sound = (path: string) => run('ffmpeg', '-max_error_rate', '1', '-i', path, '-vn', '-f', 'f32le', '-');

function frameTimes(path: string): number[] {
  const frames: { best_effort_timestamp_time: string }[] = probe(path, 'v', 'frame=best_effort_timestamp_time').frames;
  return frames.map((frame) => Number(frame.best_effort_timestamp_time));
}

const lossless = ['-c:v', 'libx264', '-qp', '0', '-preset', 'ultrafast'];
const sd = { color_space: 'smpte170m', color_primaries: 'smpte170m', color_transfer: 'smpte170m' };
const hd = { color_space: 'bt709', color_primaries: 'bt709', color_transfer: 'bt709' };

// `from` is the phone clip's own tag, and for the others what a player guesses from the height.
test.each([
  { clip: `${samples}/movie1/VID_20191220_170832.mp4`, from: 'bt709', to: 'bt601-525', tags: sd, output: 'phone.mp4' },
  { clip: `${samples}/movie2/movie-hello.mpeg`, from: 'bt601-525', to: 'bt709', tags: hd, output: 'mpeg2.mkv' },
  { clip: `${samples}/movie2/movie-hello.ogg`, from: 'bt601-525', to: 'bt709', tags: hd, output: 'theora.mkv' },
  { clip: `${samples}/movie2/movie-hello.avi`, from: 'bt601-625', to: 'bt709', tags: hd, output: 'h264.mp4' },
  { clip: `${imageio}/cockatoo.mp4`, from: 'bt709', to: 'bt601-525', tags: sd, output: '444.mp4', frames: 20 },
])("$output has the reference's pixels, right tags, and the clip's timestamps and sound", async (job) => {
  const { clip, from, to, tags, frames } = job;
  const output = join(folder, job.output);
  const limit = frames === undefined ? [] : ['-frames:v', `${frames}`];
  const { status, stderr } = await studioswing(['convert', clip, output, '--to', to, '--', ...lossless, ...limit]);
  expect({ status, warning: /warning.*/.exec(stderr) }).toEqual({ status: 0, warning: null });
  expect(stderr.includes(`guessed matrix ${from}`)).toBe(job.output !== 'phone.mp4');

  const [{ width, height, pix_fmt, chroma_location }] = probe(clip, 'v', 'stream').streams;
  const siting = chroma_location ?? 'left';
  const format = videoFormat({ width, height, pixelFormat: pix_fmt, colour: from, range: 'limited', siting });
  const expected = runReference(planConversion(format, { to }), wrapFrame(format, thirdFrame(clip)));
  expect(thirdFrame(output).subarray(0, frameByteLength(format)).equals(frameBytes(expected))).toBe(true);
  expect(probe(output, 'v', 'stream').streams[0]).toMatchObject({ ...tags, color_range: 'tv' });
  if (frames !== undefined) return;

  // Matroska counts in milliseconds.
  const stored: { pts_time: string }[] = probe(output, 'v', 'packet=pts_time').packets;
  const tolerance = output.endsWith('.mkv') ? 0.00051 : 0;
  const times = frameTimes(clip);
  expect(stored).toHaveLength(times.length);
  stored.forEach(({ pts_time }, index) =>
    expect(Math.abs(Number(pts_time) - times[index])).toBeLessThanOrEqual(tolerance),
  );

  // Theora's Vorbis sound has broken timestamps, so it is stored afresh, in 24 bits. The others' is copied.
  const [before, after] = [clip, output].map((path) => new Float32Array(new Uint8Array(sound(path)).buffer));
  expect(after.length).toBe(before.length);
  expect(after.every((sample, index) => Math.abs(sample - before[index]) <= 2 ** -22)).toBe(true);
});
