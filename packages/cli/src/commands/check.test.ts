import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Report } from '@studioswing/measure';
import { describe, expect, it } from 'vitest';
import { flatY4m, grey, tooBlue, writeFlatY4m } from '../testing/flat-y4m.js';
import { scratchFolder, startStudioswing, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const ffmpeg = (...args: string[]) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { cwd });
const run = (...args: string[]) => studioswing(args, { cwd });
const reportsIn = (stdout: string) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Report);
const faultsOf = ({ findings }: Report) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ code }) => code);

mkdirSync(join(cwd, 'archive/deeper'), { recursive: true });
mkdirSync(join(cwd, 'empty'));
writeFlatY4m(join(cwd, 'archive/2 good.y4m'), [grey]);
writeFlatY4m(join(cwd, 'archive/10 blue.Y4M'), [grey, tooBlue, tooBlue, grey]);
writeFileSync(join(cwd, 'archive/deeper/broken.mp4'), 'not a video');
writeFlatY4m(join(cwd, 'archive/deeper/last.y4m'), [grey]);
writeFileSync(join(cwd, 'archive/notes.txt'), 'not footage');
writeFileSync(join(cwd, 'archive/._resource.mov'), 'hidden');

describe('one file', () => {
  it('exits 0 when it is clean, from a pipe too', async () => {
    const { status, stdout } = await studioswing(['check', '-', '--from', 'bt709'], { input: flatY4m([grey]) });
    expect([status, stdout.split('\n')[0]]).toEqual([0, '-: clean']);
  });

  it('exits 1, and says what, when, and how to put it right in each host', async () => {
    const { status, stdout } = await run('check', 'archive/10 blue.Y4M', '--from', 'bt709');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /: 1 fault\n.*4 frames\n\n {2}warning out-of-gamut\n[^]*When +0:00.10 to 0:00.30\n +FFmpeg[^]*legalize IN OUT --limits r103[^]*GStreamer[^]*OBS/,
    );
  });

  it('reports the frames before the damage in a file that is cut short', async () => {
    writeFileSync(join(cwd, 'cut.y4m'), Buffer.concat([flatY4m([tooBlue]), Buffer.from('rubbish\n'.repeat(300))]));
    const { status, stdout, stderr } = await run('check', 'cut.y4m', '--from', 'bt709', '--json');
    const [report] = reportsIn(stdout);
    expect([status, report.frames, faultsOf(report), report.error?.code]).toEqual([
      2,
      1,
      ['out-of-gamut'],
      'invalid-input',
    ]);
    expect(stderr).toContain('cut.y4m');
  });

  it('will not write its page over a file', async () => {
    const before = readFileSync(join(cwd, 'archive/2 good.y4m'));
    const { status } = await run('check', 'archive', '--html', 'archive/2 good.y4m', '-y');
    expect([status, readFileSync(join(cwd, 'archive/2 good.y4m'))]).toEqual([2, before]);
  });
});

describe('many files', () => {
  it('searches folders, goes on past a bad file, and keeps the order at any number of jobs', async () => {
    const [one, three] = await Promise.all(
      ['1', '3'].map((jobs) => run('check', 'archive', 'gone.mov', '--from', 'bt709', '--json', '--jobs', jobs)),
    );
    expect([three.status, three.stdout]).toEqual([2, one.stdout]);
    expect(reportsIn(one.stdout).map((report) => [report.file, report.error ? 'error' : faultsOf(report)])).toEqual([
      ['archive/2 good.y4m', []],
      ['archive/10 blue.Y4M', ['out-of-gamut']],
      ['archive/deeper/broken.mp4', 'error'],
      ['archive/deeper/last.y4m', []],
      ['gone.mov', 'error'],
    ]);
    expect(three.stderr).toMatch(/broken\.mp4[^]*gone\.mov/);
  });

  it('does not call an empty folder clean', async () => {
    expect(await run('check', 'empty')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('empty holds no footage'),
    });
  });

  it('stops its threads when it is interrupted', async () => {
    execFileSync('mkfifo', ['stalled.y4m'], { cwd });
    const { child, result } = startStudioswing(['check', 'archive/2 good.y4m', 'stalled.y4m', '--jobs', '2'], { cwd });
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect((await result).signal).toBe('SIGINT');
  });
});

describe('files from FFmpeg', () => {
  const tags = ['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709', '-color_range', 'tv'];
  const phone = '/usr/share/forensics-samples/original-files/movie1/VID_20191220_170832.mp4';
  const screen = '/usr/share/forensics-samples/original-files/movie2/movie-hello';
  const bird = '/usr/lib/python3/dist-packages/imageio/resources/images/cockatoo.mp4';

  it('raises no false range or level fault on real footage', async () => {
    const clips = [phone, bird, ...['mp4', 'mpeg', 'ogg'].map((extension) => `${screen}.${extension}`)];
    mkdirSync(join(cwd, 'real'));
    clips.forEach((clip, index) =>
      ffmpeg('-i', clip, '-an', '-c', 'copy', '-frames:v', '12', `real/${index}${extname(clip)}`),
    );
    const { stdout } = await run('check', 'real', '--json');
    expect(reportsIn(stdout).map(faultsOf)).toEqual([[], ...Array(4).fill(['tags-missing'])]);
  });

  it('finds each fault that is put into it, and the printed filter removes the fault', async () => {
    ffmpeg('-i', bird, '-frames:v', '16', '-vf', 'scale=320:180,format=yuv420p', 'bird.y4m');
    ffmpeg('-i', `${screen}.mp4`, '-frames:v', '2', '-vf', 'scale=320:180', 'screen.y4m');
    const cases = [
      ['field-order', 'bird.y4m', 'tinterlace=interleave_top,setfield=bff'],
      ['out-of-gamut', 'screen.y4m', 'lutyuv=u=val+30'],
      ['range-compressed', 'screen.y4m', 'setrange=pc'],
      ['range-expanded', 'screen.y4m', 'scale=in_range=tv:out_range=pc,setrange=tv'],
    ];
    const tagged = 'setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv';
    for (const [code, source, graph] of cases) {
      ffmpeg('-i', source, '-vf', `${tagged},${graph}`, '-c:v', 'ffv1', `${code}.mkv`);
    }
    const before = reportsIn((await run('check', '--json', ...cases.map(([code]) => `${code}.mkv`))).stdout);
    expect(before.map(faultsOf)).toEqual(cases.map(([code]) => [code]));

    for (const { file, findings } of before) {
      ffmpeg('-i', file, '-vf', findings[0].fixes.ffmpeg?.filter ?? '', '-c:v', 'ffv1', `fixed-${file}`);
    }
    const after = reportsIn((await run('check', '--json', ...before.map(({ file }) => `fixed-${file}`))).stdout);
    expect(after.map(faultsOf)).toEqual(cases.map(() => []));
  });

  it('finds a container that disagrees with its stream', async () => {
    ffmpeg('-f', 'lavfi', '-i', 'testsrc2=s=320x240:d=0.32', '-qp', '0', ...tags, 'agreed.mkv');
    ffmpeg('-i', 'agreed.mkv', '-c', 'copy', '-bsf:v', 'h264_metadata=matrix_coefficients=6', 'disputed.mkv');
    const [agreed, disputed] = reportsIn((await run('check', '--json', 'agreed.mkv', 'disputed.mkv')).stdout);
    // This pattern's fine moving detail is easily taken for interlace.
    expect(faultsOf(agreed)).not.toEqual(expect.arrayContaining([expect.stringMatching(/^(tags|field)-/)]));
    expect(disputed.findings.slice(0, 1)).toMatchObject([
      { code: 'tags-conflict', evidence: { conflicts: { matrix: { container: 'bt709', stream: 'bt601-525' } } } },
    ]);
  });
});
