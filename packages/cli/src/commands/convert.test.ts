import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { binary, type RunOptions, scratchFolder, studioswing } from '../testing/run.js';

const root = scratchFolder();
let cwd: string;
beforeEach(({ task }) => mkdirSync((cwd = join(root, task.id))));

const convert = (line: string, options?: RunOptions) =>
  studioswing(['convert', ...line.split(' ')], { cwd, ...options });
const put = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);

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

test('a terminal gets colour unless NO_COLOR is set, and never gets video', () => {
  put('in.y4m', header + frame);
  const onTerminal = (NO_COLOR: string) => {
    const env = { ...process.env, NO_COLOR, TERM: 'xterm', NODE: process.execPath, BINARY: binary };
    return String(execFileSync('script', ['-qc', '"$NODE" "$BINARY" convert in.y4m -', '/dev/null'], { cwd, env }));
  };
  expect(onTerminal('')).toContain('\x1b[31merror:\x1b[0m Standard output is a terminal');
  expect(onTerminal('1')).toMatch(/^error: Standard output is a terminal/);
});
