import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const run = (line: string, input?: Uint8Array) => studioswing(line.split(' '), { cwd, input });
const ffmpeg = (line: string) => execFileSync('ffmpeg', ['-v', 'error', ...line.split(' ')], { cwd });
const hd = '-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv';

async function diagnose(line: string) {
  const { status, stdout } = await run(`diagnose --json ${line}`);
  const report = JSON.parse(stdout);
  const faults = report.findings.filter(({ severity }: { severity: string }) => severity !== 'info');
  return { status, report, codes: faults.map(({ code }: { code: string }) => code).sort() };
}

beforeAll(() => run('generate card card.y4m --size 320x180 --to bt709 --pix-fmt yuv420p --frames 6'));

test('a recording of version 1 of the card is still read', async () => {
  const stored = join(import.meta.dirname, '../diagnose/testing/card-v1.png');
  const { status, report } = await diagnose(stored);
  expect([status, report.findings]).toEqual([0, []]);
  expect(report.card).toMatchObject({
    version: 1,
    width: 320,
    height: 180,
    framesPerSecond: 25,
    matrix: 'rgb',
    range: 'full',
    depth: 8,
  });
});

test('a pipe is read, and a clean chain is called clean', async () => {
  const { status, stdout } = await run('diagnose -', readFileSync(join(cwd, 'card.y4m')));
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/: clean\n[^]*Found the card, made as 320x180p25, BT.709/),
  ]);
});

test('two faults have one filter that repairs both, and the page shows it under the card as it is and should be', async () => {
  ffmpeg(`-i card.y4m -vf shuffleplanes=0:2:1,scale=in_range=pc:out_range=tv ${hd} -c:v ffv1 two.mkv`);
  const { status, report, codes } = await diagnose('two.mkv --html page.html');
  expect(readFileSync(join(cwd, 'page.html'), 'utf8')).toMatch(
    /As it is[^]*As it should be[^]*To repair it all at once/,
  );
  expect([status, codes]).toEqual([1, ['channels-swapped', 'range-compressed']]);
  ffmpeg(`-i two.mkv -vf ${report.fixes.ffmpeg.filter} -c:v ffv1 none.mkv`);
  expect((await diagnose('none.mkv')).codes).toEqual([]);
});

test('the fixes suit an FFmpeg that lacks zscale', async () => {
  const program = join(cwd, 'plain-ffmpeg');
  const hiding = 'case "$*" in *-filters*) ffmpeg "$@" | grep -v zscale ;; *) exec ffmpeg "$@" ;; esac';
  writeFileSync(program, `#!/bin/sh\n${hiding}\n`, { mode: 0o755 });
  ffmpeg(`-i card.y4m -vf scale=in_range=pc:out_range=tv ${hd} -c:v ffv1 pale.mkv`);
  const { stdout } = await studioswing(['diagnose', 'pale.mkv', '--json'], {
    cwd,
    env: { STUDIOSWING_FFMPEG: program },
  });
  const [{ code, fixes }] = JSON.parse(stdout).findings;
  expect([code, fixes.ffmpeg.filter]).toEqual(['range-compressed', expect.not.stringContaining('zscale')]);
  ffmpeg(`-i pale.mkv -vf ${fixes.ffmpeg.filter} -c:v ffv1 restored.mkv`);
  expect((await diagnose('restored.mkv')).codes).toEqual([]);
});

test('missing tags are told apart from the pixels, and their fix is what the pixels show', async () => {
  ffmpeg('-i card.y4m -c:v libx264 untagged.mp4');
  const { report, codes } = await diagnose('untagged.mp4');
  expect(codes).toEqual(['matrix-mismatch', 'tags-missing']);
  expect(report.findings.find(({ code }: { code: string }) => code === 'tags-missing').fixes.ffmpeg.filter).toContain(
    'colorspace=bt709',
  );
});

test("GStreamer's bars, whose black is flanked by a patch below black, are clean", async () => {
  const line =
    'videotestsrc num-buffers=1 ! video/x-raw,format=I420,width=320,height=240 ! y4menc ! filesink location=bars.y4m';
  execFileSync('gst-launch-1.0', ['-q', ...line.split(' ')], { cwd });
  expect(await diagnose('bars.y4m --from bt601')).toMatchObject({ codes: [], report: { subject: 'bars' } });
});

describe('bad input', () => {
  test('no card says how to make one', async () => {
    writeFileSync(join(cwd, 'grey.y4m'), `YUV4MPEG2 W8 H8 F25:1 C444\nFRAME\n${'x'.repeat(192)}`);
    const { status, stderr } = await run('diagnose grey.y4m');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/No test card[^]*grey\.y4m[^]*generate card/)]);
  });

  test('a reference that is other footage is refused', async () => {
    ffmpeg('-f lavfi -i mandelbrot=s=160x90 -frames:v 3 -pix_fmt yuv420p other.y4m');
    const { status, stderr } = await run('diagnose --reference other.y4m card.y4m');
    expect([status, stderr]).toEqual([2, expect.stringContaining('does not show the pictures of other.y4m')]);
  });

  test('the page never takes the place of an input', async () => {
    expect((await run('diagnose card.y4m --html card.y4m -y')).status).toBe(2);
    expect(readFileSync(join(cwd, 'card.y4m'), 'latin1')).toMatch(/^YUV4MPEG2/);
  });
});
