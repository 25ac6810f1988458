import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { componentSize, readSamples } from '@studioswing/core';
import { openVideo } from '@studioswing/media';
import { afterAll, expect, it } from 'vitest';

const examples = join(import.meta.dirname, '../..');
const cwd = mkdtempSync(join(tmpdir(), 'studioswing-'));
afterAll(() => rmSync(cwd, { recursive: true }));
symlinkSync(join(examples, '../packages/cli/bin/studioswing.js'), join(cwd, 'studioswing'));
const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };

const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, env, stdio: 'pipe' });
const script = (name: string, ...args: string[]) => run(join(examples, 'ffmpeg', name), ...args);
const red = (size: string, more = '') => ['-f', 'lavfi', '-i', `color=red:s=${size}:d=0.08,format=bgr0${more}`];

/** Red in the middle, as BT.709 codes it, give or take the encoder's noise. */
async function expectTaggedRed(name: string, more = {}): Promise<void> {
  const video = await openVideo(join(cwd, name));
  expect(video.format).toMatchObject({
    matrix: 'bt709',
    range: 'limited',
    primaries: 'bt709',
    transfer: 'bt709',
    ...more,
  });
  for await (const frame of video.frames({ count: 1 })) {
    readSamples(frame).forEach((codes, component) => {
      const { width, height } = componentSize(video.format, component);
      expect(Math.abs(codes[(width * (height + 1)) >> 1] - [63, 102, 240][component])).toBeLessThanOrEqual(2);
    });
  }
}

it('takes an SD archive to HD', async () => {
  run(
    'ffmpeg',
    ...red('720x576'),
    '-vf',
    'setsar=16/15,setfield=tff',
    '-frames:v',
    '1',
    '-pix_fmt',
    'yuv422p',
    '-c:v',
    'ffv1',
    'file:-tape: 1.mkv',
  );
  script('sd-to-hd.sh', '-tape: 1.mkv', 'hd.mp4');
  await expectTaggedRed('hd.mp4', { width: 1920, height: 1080, scan: 'tff', sampleAspect: { num: 1, den: 1 } });
});

it('records a screen as tagged BT.709', async () => {
  script('screen-to-709.sh', 'screen.mp4', ...red('131x73'));
  await expectTaggedRed('screen.mp4', { width: 130, height: 72 });
});

it('makes a video of numbered pictures', async () => {
  run('ffmpeg', ...red('64x36'), "it's-%04d.png");
  script('png-to-video.sh', "it's-%04d.png", '-a: b.mp4');
  await expectTaggedRed('-a: b.mp4');
});

it('conforms a folder, and goes on past a bad file', async () => {
  mkdirSync(join(cwd, 'in'));
  writeFileSync(join(cwd, 'in/broken.mp4'), 'not a video');
  run('ffmpeg', ...red('64x36'), '-pix_fmt', 'yuvj420p', 'in/small.mp4');
  run(
    'ffmpeg',
    ...red('64x720', ',scale=out_color_matrix=bt709,format=yuv420p,setparams=colorspace=unknown'),
    'in/untagged.MKV',
  );
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(examples, 'dist/ffmpeg/batch.js'), 'in', 'out'],
    { cwd, encoding: 'utf8' },
  );
  expect([status, stdout]).toEqual([1, 'small.mp4: converted\nuntagged.MKV: retagged\n']);
  expect(stderr).toContain('broken.mp4: ');
  for (const name of ['out/small.mp4', 'out/untagged.MKV']) await expectTaggedRed(name);
});
