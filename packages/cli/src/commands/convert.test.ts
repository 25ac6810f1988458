import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { binary, type RunOptions, scratchFolder, startStudioswing, studioswing } from '../testing/run.js';

const root = scratchFolder();
let cwd: string;
beforeEach(({ task }) => mkdirSync((cwd = join(root, task.id))));

const convert = (line: string, options?: RunOptions) =>
  studioswing(['convert', ...line.split(' ')], { cwd, ...options });
const put = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);
const content = (name: string) => readFileSync(join(cwd, name), 'latin1');

const header = 'YUV4MPEG2 W256 H256 F25:1 Ip C420mpeg2 XCOLORRANGE=LIMITED XCP=565\n';
const frame = `FRAME\n${'x'.repeat(256 * 384)}`;

test('from pipe to pipe with no FFmpeg, red is converted and not only tagged', async () => {
  const options = { input: Uint8Array.of(255, 0, 0), env: { PATH: '' } };
  const { bytes, stderr, status } = await convert(
    '- - --size 1x1 --from-pix-fmt RGB --to Rec.709 --pix-fmt I420 --explain',
    options,
  );
  expect(status).toBe(0);
  expect(String(bytes.subarray(0, -3))).toBe(
    'YUV4MPEG2 W1 H1 F25:1 I? A0:0 C420mpeg2 XCOLORRANGE=LIMITED XCP=111\nFRAME\n',
  );
  expect([...bytes.subarray(-3)]).toEqual([63, 102, 240]);
  expect(stderr).toMatch(/guessed range full[^]*from {4}1x1 rgb24/);
});

test('a container goes through pipes, and names with dashes, colons and quotes stay names', async () => {
  put('-in.y4m', header + frame);
  const encoded = await convert('-in.y4m - -- -f matroska');
  const name = `-é: 'a' "b".MKV`;
  expect((await studioswing(['convert', '-', name], { cwd, input: encoded.bytes })).status).toBe(0);
  expect((await studioswing(['convert', name, '-'], { cwd })).stdout).toBe(header.replace('Ip', 'Ip A0:0') + frame);
});

test('--dry-run prints the plan and writes nothing', async () => {
  put('in.y4m', header + frame);
  expect((await convert('in.y4m out.y4m --to 709 --dry-run')).stdout).toContain('matrix bt709');
  expect(readdirSync(cwd)).toEqual(['in.y4m']);
});

describe('a failure leaves the earlier output as it was, and nothing else', () => {
  function expectUntouched(output: string): void {
    expect(content(output)).toBe('earlier');
    expect(readdirSync(cwd).filter((name) => !name.startsWith('in.'))).toEqual([output]);
  }

  test.each([
    ['without -y', header + frame, 'out.y4m', /out\.y4m exists already\.\n +Add -y/],
    ['a cut-off input', header + frame + frame.slice(0, 99), 'out.mkv -y', /in\.y4m is cut off: frame 2/],
    ['PQ to SDR', header.replace('565', '9g9') + frame, 'out.y4m -y --to bt709', /PQ|pq/],
    ['an argument that changes the colours', header + frame, 'out.mp4 -y -- -pix_fmt yuv444p', /Use --pix-fmt/],
  ])('%s', async (_, input, rest, message) => {
    const [output] = rest.split(' ');
    put('in.y4m', input);
    put(output, 'earlier');
    expect(await convert(`in.y4m ${rest}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expectUntouched(output);
  });

  test('a missing FFmpeg', async () => {
    put('in.y4m', header + frame);
    put('out.mp4', 'earlier');
    const { stderr } = await convert('in.y4m out.mp4 -y', { env: { PATH: '', STUDIOSWING_FFMPEG: '' } });
    expect(stderr).toMatch(/^error: FFmpeg is needed to write out\.mp4, and was not found\.\n +Install it/);
    expectUntouched('out.mp4');
  });

  test('a file that outgrows its limit', () => {
    put('in.y4m', header + frame + frame);
    put('out.y4m', 'earlier');
    const args = [
      '-c',
      'ulimit -f 100; exec "$@"',
      'sh',
      process.execPath,
      binary,
      'convert',
      'in.y4m',
      'out.y4m',
      '-y',
    ];
    expect(String(spawnSync('sh', args, { cwd }).stderr)).toContain('out.y4m cannot be written: the file is too large');
    expectUntouched('out.y4m');
  });

  /** Starts a conversion from a pipe that stays open, and waits until it is writing. */
  async function midWrite(output: string) {
    put(output, 'earlier');
    const running = startStudioswing(['convert', '-', output, '-y'], { cwd });
    running.child.stdin.write(header + frame.repeat(20));
    const staged = () =>
      readdirSync(cwd, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(output));
    await vi.waitFor(() => expect(staged()).toHaveLength(2), { timeout: 120_000 });
    const helpers = String(spawnSync('pgrep', ['-P', `${running.child.pid}`]).stdout).match(/\d+/g) ?? [];
    return { ...running, helpers: helpers.map(Number) };
  }

  async function expectGone(pid: number): Promise<void> {
    const state = () => String(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout);
    await vi.waitFor(() => expect(state()).toMatch(/^$|^Z/), { timeout: 120_000 });
  }

  test.each([
    ['SIGINT', 'out.y4m', 'error: Interrupted.'],
    ['SIGTERM', 'out.mkv', 'error: Stopped by SIGTERM.'],
  ] as const)('%s while writing %s', async (signal, output, message) => {
    const { child, result, helpers } = await midWrite(output);
    child.kill(signal);
    expect(await result).toMatchObject({ signal, stderr: expect.stringContaining(message) });
    await Promise.all(helpers.map(expectGone));
    expectUntouched(output);
  });

  test('its FFmpeg is killed', async () => {
    const { child, result, helpers } = await midWrite('out.mkv');
    process.kill(helpers[0], 'SIGKILL');
    child.stdin.end(frame);
    expect(await result).toMatchObject({ status: 2, stderr: expect.stringContaining('it was ended by SIGKILL') });
    expectUntouched('out.mkv');
  });

  test('after SIGKILL its FFmpeg ends too, and the next run tidies up', async () => {
    const { child, result, helpers } = await midWrite('out.mkv');
    child.kill('SIGKILL');
    await Promise.all([result, expectGone(helpers[0])]);
    expect(content('out.mkv')).toBe('earlier');
    await convert('- out.mkv -y', { input: header + frame });
    expect(readdirSync(cwd)).toEqual(['out.mkv']);
  });
});

test.runIf(process.platform === 'linux').each([
  ['out.y4m', 'the disk is full'],
  ['out.mkv', 'No space left on device'],
])('a full disk under %s is named', async (output, message) => {
  symlinkSync('/dev/full', join(cwd, output));
  expect(await convert(`- ${output}`, { input: header + frame })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`${message}.*\n +Free some space`),
  });
});

test.each(['-', '- -- -f nut -c:v rawvideo'])('a closed pipe under "%s" is named', async (output) => {
  put('in.y4m', header + frame.repeat(40));
  const { child, result } = startStudioswing(['convert', 'in.y4m', ...output.split(' ')], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await result).toMatchObject({ status: 2, stderr: expect.stringContaining('has closed the pipe') });
});

test.runIf(process.platform === 'linux')('a terminal gets colour unless NO_COLOR is set, and never gets video', () => {
  put('in.y4m', header + frame);
  const onTerminal = (NO_COLOR: string) => {
    const env = { ...process.env, NO_COLOR, TERM: 'xterm', NODE: process.execPath, BINARY: binary };
    return String(execFileSync('script', ['-qc', '"$NODE" "$BINARY" convert in.y4m -', '/dev/null'], { cwd, env }));
  };
  expect(onTerminal('')).toContain('\x1b[31merror:\x1b[0m Standard output is a terminal');
  expect(onTerminal('1')).toMatch(/^error: Standard output is a terminal/);
});
