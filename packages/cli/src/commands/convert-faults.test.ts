import { spawnSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { type RunOptions, scratchFolder, startStudioswing, studioswing } from '../testing/run.js';

const root = scratchFolder();
let cwd: string;
beforeEach(({ task }) => mkdirSync((cwd = join(root, task.id))));

const convert = (line: string, options?: RunOptions) =>
  studioswing(['convert', ...line.split(' ')], { cwd, ...options });
const put = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);
const patience = { timeout: 120_000 };

/** No encoder can make these small. */
const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(256 * 384));
const header = Buffer.from('YUV4MPEG2 W256 H256 F25:1 Ip C420mpeg2 XCOLORRANGE=LIMITED XCP=565\n');
const frames = (count: number) =>
  Buffer.concat(
    Array(count)
      .fill([Buffer.from('FRAME\n'), noise])
      .flat(),
  );
const clip = Buffer.concat([header, frames(40)]);

let container: Buffer;
beforeAll(async () => {
  writeFileSync(join(root, 'in.y4m'), clip);
  await studioswing(['convert', 'in.y4m', 'in.mkv', '--', '-c:v', 'rawvideo'], { cwd: root });
  container = readFileSync(join(root, 'in.mkv'));
});

function expectUntouched(output: string): void {
  expect(readdirSync(cwd)).toEqual([output]);
  expect(readFileSync(join(cwd, output), 'latin1')).toBe('earlier');
  expect(readFileSync(join(root, 'in.y4m')).equals(clip)).toBe(true);
  expect(readFileSync(join(root, 'in.mkv')).equals(container)).toBe(true);
}

function childrenOf(parent?: number): number[] {
  return (
    String(spawnSync('pgrep', ['-P', `${parent}`]).stdout)
      .match(/\d+/g)
      ?.map(Number) ?? []
  );
}

async function expectGone(pid: number): Promise<void> {
  const state = () => String(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout);
  await vi.waitFor(() => expect(state()).toMatch(/^$|^Z/), patience);
}

describe('a failure leaves the input and the earlier output as they were, and nothing else', () => {
  const fileLimit = { under: ['prlimit', '--fsize=200000'] };
  test.each<[string, string, RegExp, RunOptions?]>([
    ['without -y', '../in.y4m out.y4m', /out\.y4m exists already\.\n +Add -y/],
    ['a cut-off input', '- out.mkv -y', /input is cut off: frame 40/, { input: clip.subarray(0, -1) }],
    ['PQ to SDR', '- out.y4m -y --to bt709', /PQ|pq/, { input: 'YUV4MPEG2 W1 H1 C444 XCP=9g9\nFRAME\nabc' }],
    ['an argument that changes the colours', '../in.y4m out.mp4 -y -- -pix_fmt yuv444p', /Use --pix-fmt/],
    [
      'a missing FFmpeg',
      '../in.y4m out.mp4 -y',
      /^error: FFmpeg is needed to write out\.mp4, and was not found\.\n +Install it/,
      { env: { PATH: '', STUDIOSWING_FFMPEG: '' } },
    ],
    ['a limit on file size', '../in.y4m out.y4m -y', /too large\.\n +Raise the limit/, fileLimit],
    ['a limit on file size, met by FFmpeg', '../in.y4m out.mkv -y', /out\.mkv: .*\n +Raise the limit/, fileLimit],
  ])('%s', async (_, line, message, options) => {
    const [, output] = line.split(' ');
    put(output, 'earlier');
    expect(await convert(line, options)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expectUntouched(output);
  });

  /** The command runs on a file system of 300 KiB that only it can see. Then what is on that is copied out. */
  const smallDisk = [
    ...['unshare', '--map-root-user', '--mount', 'sh', '-c'],
    'here=$PWD; mkdir -p ../small; mount -t tmpfs -o size=300k tmpfs ../small && cp * ../small && cd ../small || exit 9' +
      '; TMPDIR=$PWD "$@"; status=$?; cp -r . "$here"; exit $status',
    'sh',
  ];

  test.each([
    ['../in.y4m out.y4m', 'out.y4m'],
    ['../in.y4m out%d.png', 'out1.png'],
    ['../in.y4m out.mkv', 'out.mkv'],
    ['../in.y4m out.m3u8 -- -qp 0 -g 1 -preset ultrafast', 'out.m3u8'],
    ['- out.y4m', 'out.y4m'],
  ])('a disk that fills during "%s"', async (line, output) => {
    put(output, 'earlier');
    expect(await convert(`-y ${line}`, { under: smallDisk, input: container })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/(the disk is full|No space left on device)\.\n +Free some space/),
    });
    expectUntouched(output);
  });

  /** Starts a conversion from a pipe that stays open, and waits until it is writing. */
  async function midWrite(output: string) {
    put(output, 'earlier');
    const running = startStudioswing(['convert', '-', output, '-y'], { cwd });
    running.child.stdin.write(clip);
    const staged = () =>
      readdirSync(cwd, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(output));
    await vi.waitFor(() => expect(staged()).toHaveLength(2), patience);
    return { ...running, children: childrenOf(running.child.pid) };
  }

  test.each([
    ['SIGINT', 'out.y4m', 'error: Interrupted.'],
    ['SIGTERM', 'out.mkv', 'error: Stopped by SIGTERM.'],
  ] as const)('%s while writing %s', async (signal, output, message) => {
    const { child, result, children } = await midWrite(output);
    child.kill(signal);
    expect(await result).toMatchObject({ signal, stderr: expect.stringContaining(message) });
    await Promise.all(children.map(expectGone));
    expectUntouched(output);
  });

  test.each([
    ['SIGKILL', /it was ended by SIGKILL\.\n.*out of memory/],
    ['SIGTERM', /FFmpeg could not write out\.mkv/],
  ])('%s to its FFmpeg', async (signal, message) => {
    const { child, result, children } = await midWrite('out.mkv');
    process.kill(children[0], signal);
    child.stdin.end(frames(1));
    expect(await result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expectUntouched('out.mkv');
  });

  test('after SIGKILL its FFmpeg ends too, and the next run tidies up', async () => {
    const { child, result, children } = await midWrite('out.mkv');
    child.kill('SIGKILL');
    await Promise.all([result, expectGone(children[0])]);
    expect(readFileSync(join(cwd, 'out.mkv'), 'latin1')).toBe('earlier');
    await convert('../in.y4m out.mkv -y --container y4m');
    expect(readdirSync(cwd)).toEqual(['out.mkv']);
  });
});

test('a device is written in place, and one that is full is named', async () => {
  symlinkSync('/dev/full', join(cwd, 'out.y4m'));
  expect(await convert('../in.y4m out.y4m')).toMatchObject({ status: 2, stderr: expect.stringMatching('is full') });
});

describe.each([
  ['-', 1],
  ['- -- -f nut -c:v rawvideo', 2],
])('between a decoder and the pipe "%s"', (output, ffmpegs) => {
  /** The command can get no further than the pipe holds, until that is read. */
  async function stalled() {
    const running = startStudioswing(['convert', '../in.mkv', ...output.split(' ')], { cwd });
    const { stdout, pid } = running.child;
    await new Promise((resolve) => stdout.once('data', () => resolve(stdout.pause())));
    const children = childrenOf(pid);
    expect(children).toHaveLength(ffmpegs);
    return { ...running, children };
  }

  test('closing the pipe is named, and ends every FFmpeg', async () => {
    const { child, result, children } = await stalled();
    child.stdout.destroy();
    expect(await result).toMatchObject({ status: 2, stderr: expect.stringContaining('has closed the pipe') });
    await Promise.all(children.map(expectGone));
  });

  test('no FFmpeg outlives SIGKILL', async () => {
    const { child, children } = await stalled();
    child.kill('SIGKILL');
    await Promise.all(children.map(expectGone));
  });
});
