import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '@studioswing/measure';
import { beforeAll, expect, it } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const run = (...args: string[]) => studioswing(args, { cwd });
const ffmpeg = (line: string) => execFileSync('ffmpeg', ['-v', 'error', ...line.split(' ')], { cwd });
const probe = (file: string, entries: string) =>
  execFileSync('ffprobe', ['-v', 'error', '-show_entries', entries, '-of', 'csv=p=0', `./${file}`], { cwd })
    .toString()
    .trim()
    .split(/\s+/);

const oddName = `-it's "é": 100%d.MP4`;

beforeAll(async () => {
  await run(...'generate card card.y4m --size 320x180 --to bt709 --pix-fmt yuv420p --frames 2'.split(' '));
  mkdirSync(join(cwd, 'odd'));
  const tags = '-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv';
  const toRgb = '-vf scale=in_color_matrix=bt709,format=rgba64be';
  ffmpeg(
    `-i card.y4m ${tags} -qp 0 odd/plain.mp4 -vf transpose=clock ${tags} -qp 0 sideways.mp4 odd/theora.ogg ` +
      `${toRgb} odd/deep%d.PNG -frames:v 1 cover.png`,
  );
  ffmpeg(
    '-i cover.png -i odd/plain.mp4 -i sideways.mp4 -f lavfi -i sine=d=0.1 -f lavfi -i color=s=16x16:d=0.08 ' +
      '-map 0 -map 1 -c copy -disposition:v:0 attached_pic odd/cover.mp4 ' +
      '-map 2 -c copy -metadata:s:v rotate=90 odd/phone.mp4 ' +
      '-map 4 -map 1 -c:v:1 copy odd/two.mkv -map 3 odd/song.ogg -map 3 odd/song.mp4',
  );
  for (const folder of ['.', 'odd']) copyFileSync(join(cwd, 'odd/plain.mp4'), join(cwd, folder, oddName));
});

it('check finds the same in each as in the plain file, or says why it cannot', async () => {
  const { stdout, stderr } = await run('check', 'odd', '--json');
  const reports = Object.fromEntries(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as Report)
      .map(({ file, ...rest }) => [file.slice('odd/'.length), rest]),
  );
  expect(reports['plain.mp4']).toMatchObject({ frames: 2, findings: [{ severity: 'info' }] });
  expect([reports[oddName], reports['cover.mp4']]).toEqual([reports['plain.mp4'], reports['plain.mp4']]);
  expect(reports['phone.mp4'].findings[0].evidence).toEqual(reports['plain.mp4'].findings[0].evidence);
  expect([reports['deep1.PNG'].frames, reports['theora.ogg'].frames, reports['song.ogg']]).toEqual([1, 2, undefined]);
  expect(reports['song.mp4'].error?.problem).toBe('odd/song.mp4 has no video, only sound.');
  expect(stderr).toContain('odd/two.mkv has 2 video streams, and only the first is read');
});

it.each([
  ['an odd name', ['--', oddName]],
  ['a file with cover art', ['odd/cover.mp4']],
  ["a phone's turned video", ['odd/phone.mp4']],
  ['numbered 16-bit pictures with alpha', ['odd/deep%d.PNG']],
  ['a second video stream', ['odd/two.mkv', '--stream', '1']],
])('diagnose calls the card clean in %s', async (_, args) => {
  expect(await run('diagnose', ...args)).toMatchObject({ status: 0, stderr: '' });
});

it('diagnose points to the other streams when the first has no card', async () => {
  expect((await run('diagnose', 'odd/two.mkv')).stderr).toMatch(/--stream chooses[^]*No test card/);
});

it('retag changes the video that is meant, and keeps cover art and rotation or warns', async () => {
  const retag = async (...args: string[]) => (await run('retag', '--to', 'Rec601', ...args)).stderr;
  expect(await retag('--', oddName, `-new ${oddName}`)).toBe('');
  expect(probe(`-new ${oddName}`, 'stream=color_space')).toEqual(['smpte170m']);

  expect(await retag('odd/cover.mp4', 'cover.mp4')).toBe('');
  expect(probe('cover.mp4', 'stream=color_space:stream_disposition=attached_pic')).toEqual([
    'smpte170m,0',
    'unknown,1',
  ]);

  expect(await retag('odd/two.mkv', 'second.mkv', '--stream', '1')).toBe('');
  expect(probe('second.mkv', 'stream=color_space')).toEqual(['unknown', 'smpte170m']);
  expect(await retag('odd/two.mkv', 'first.mkv')).toContain('only the first video stream');

  expect(await retag('odd/phone.mp4', 'phone.mov')).toBe('');
  expect(probe('phone.mov', 'stream_side_data=rotation')).toEqual(['90']);
  expect(await retag('odd/phone.mp4', 'phone.ts')).toContain('did not keep the rotation');
});
