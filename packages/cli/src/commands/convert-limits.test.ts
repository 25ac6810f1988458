import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();

/** The cap on time is in seconds of CPU, which a busy machine does not use up. */
const caps = (megabytes: number) => ['prlimit', `--data=${megabytes}000000`, '--cpu=10'];

const y4m = (parameters: string) => `YUV4MPEG2 ${parameters}\nFRAME\n`;

function chunk(type: string, data: Uint8Array, length = data.length): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A 16-bit RGB picture of this size, and then these chunks. */
function png(side: number, ...chunks: Buffer[]): Buffer {
  const header = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, 16, 2, 0, 0, 0);
  [0, 4].forEach((at) => header.writeUInt32BE(side, at));
  const signature = Buffer.from('89504e470d0a1a0a', 'hex');
  return Buffer.concat([signature, chunk('IHDR', header), ...chunks, chunk('IEND', Buffer.of())]);
}

const zeros = (count: number) => chunk('IDAT', deflateSync(Buffer.alloc(count), { level: 1 }));
const wide = () =>
  execFileSync('ffmpeg', '-v error -f lavfi -i color=s=16386x2:d=0.04 -c:v ffv1 -f matroska -'.split(' '));

test.each<[string, () => string | Buffer, string, string?]>([
  ['wide.y4m', () => y4m('W16385 H16384'), 'run from 1 to 16384'],
  ['hollow.y4m', () => y4m('W16384 H16384 C444p16'), 'frame 1 has 0 of its 1610612736 bytes'],
  ['wordy.y4m', () => y4m(`W2 H2 X${'x'.repeat(2 ** 20)}`), 'has a header of over 4096 bytes'],
  ['fast.y4m', () => y4m('W2 H2 F1000001:1'), 'from 1/3600 to 1000000'],
  ['wide.png', () => png(16385, zeros(1)), '16385x16385 is not a picture size'],
  ['hollow.png', () => png(16384, zeros(1)), 'its data does not match its size'],
  ['bomb.png', () => png(1, zeros(2 ** 27)), 'its data does not match its size'],
  ['wordy.png', () => png(1, chunk('tEXt', Buffer.of(), 2 ** 31)), 'far more data than a PNG picture of its size'],
  ['wide.mkv', wide, '16386x2 is not a picture size'],
  ['wide.yuv', () => '.', 'each from 1 to 16384', '--size 16385x1 --from-pix-fmt gray'],
  ['slow.yuv', () => '.', 'from 1/3600 to 1000000', '--size 1x1 --from-pix-fmt gray --rate 1/3601'],
])('%s is refused quickly, in little memory', async (name, content, message, options) => {
  writeFileSync(join(cwd, name), content());
  const result = await studioswing(['convert', name, '-', ...(options?.split(' ') ?? [])], { cwd, under: caps(250) });
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('so is an endless input that is no video, and its copy is removed', async () => {
  const options = { env: { TMPDIR: cwd }, under: caps(250) };
  const { stderr } = await studioswing(['convert', '/dev/zero', '-'], options);
  expect(stderr).toContain('/dev/zero is not in any format that FFmpeg knows');
  expect(readdirSync(cwd).filter((name) => name.startsWith('.'))).toEqual([]);
});

/** Converts a black picture of the largest size, and gives a checksum of standard output. */
function largest(megabytes: number, output: string) {
  const picture = `printf '${y4m('W16384 H16384 Cmono XCOLORRANGE=FULL')}'; head -c ${2 ** 28} /dev/zero`;
  const under = [...caps(megabytes), 'sh', '-c', `{ ${picture}; } | "$@" | cksum`, 'sh'];
  return studioswing(['convert', '-', ...output.split(' ')], { cwd, under });
}

test('a picture of 16384x16384 is converted', async () => {
  const limitedBlack = execFileSync('sh', ['-c', `head -c ${2 ** 28} /dev/zero | tr '\\0' '\\20' | cksum`]);
  expect((await largest(1000, '- --range limited --container raw')).stdout).toBe(String(limitedBlack));
});

test("a lack of memory for it, and FFmpeg's lower limit, are named", async () => {
  expect((await largest(250, '-')).stderr).toContain('There is not enough memory for pictures of this size.');
  expect((await largest(2000, 'large.mkv')).stderr).toMatch(/16384x16384 is invalid\.\n +FFmpeg takes up to about/);
});
