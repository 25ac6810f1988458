import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const root = join(import.meta.dirname, '../../../..');
const cwd = scratchFolder();
const run = (line: string, input?: Uint8Array) => studioswing(line.split(' '), { cwd, input });
const read = (name: string) => readFileSync(join(cwd, name));
const palFrameBytes = 2 * 864 * 625;

/** What each command of the manual printed. The tests then look at the files that they left. */
const printed = new Map<string, string>();

beforeAll(async () => {
  copyFileSync(join(root, 'examples/teletext/pages.tti'), join(cwd, 'pages.tti'));
  for (const page of ['composite', 'teletext']) {
    for (const [, line] of readFileSync(join(root, `docs/${page}.md`), 'utf8').matchAll(/^studioswing (.*)$/gm)) {
      const { status, stdout, stderr } = await run(line);
      expect(status, `${line}\n${stderr}`).toBe(0);
      printed.set(line, stdout);
    }
  }
});

/** Y', Cb and Cr in the middle of the yellow bar of a 4:2:2 Y4M's first frame. */
function yellow(y4m: Buffer, height = 576): number[] {
  const start = y4m.indexOf('FRAME\n') + 6;
  return [start + 200 * 720 + 146, start + 720 * height + 200 * 360 + 73, start + 1080 * height + 200 * 360 + 73].map(
    (at) => y4m[at],
  );
}

describe('composite', () => {
  test('bars come back, tagged, and are measured', () => {
    expect(read('pal.s16')).toHaveLength(3 * palFrameBytes);
    expect(read('decoded.y4m').toString('latin1', 0, 80)).toMatch(/^YUV4MPEG2 W720 H576 F25:1 It A12:11 C422/);
    expect(read('decoded.y4m')).toHaveLength(read('bars.y4m').length);
    expect(yellow(read('decoded.y4m'))).toEqual([162, 44, 142]);
    expect(printed.get('composite measure pal.s16 --html lines.html')).toMatch(/Bar level +700 +mV +700/);
    expect(read('aerial.y4m')).toHaveLength(read('bars.y4m').length);
    expect(read('aerial.y4m').equals(read('bars.y4m'))).toBe(false);
  });

  test('a signal is encoded by its name, and its page has a plot of each line and keeps a name as text', async () => {
    await run('composite encode bt801-15b <i>.s16 --standard secam --vits --frames 2');
    expect(read('<i>.s16')).toHaveLength(2 * palFrameBytes);
    const { stdout } = await run('composite measure <i>.s16 --html secam.html');
    expect(stdout).toContain('SECAM, over 2 frames');
    expect(String(read('secam.html')).match(/<polyline|<i>/g)).toEqual(Array(5).fill('<polyline'));
  });

  test('a WAV file has its true length, and a failed tolerance exits with 1', async () => {
    const wav = read('hd.wav');
    expect([wav.readUInt16LE(22), wav.readUInt32LE(24), wav.readUInt32LE(40)]).toEqual([
      3,
      74_250_000,
      wav.length - 44,
    ]);
    const weak = new Int16Array(1980 * 750).map((_, n) => 0.9 * wav.readInt16LE(44 + 6 * n));
    const { status, stdout } = await run('composite measure - --system 720p50 --json', new Uint8Array(weak.buffer));
    expect(status).toBe(1);
    expect(JSON.parse(stdout).measurements[0]).toMatchObject({ name: 'y.negativeLevel', value: 270, pass: false });
  });

  test('NTSC goes through pipes as WAV, keeping time, and may be cut to 480 rows', async () => {
    const signal = await run('composite encode - - --system 525 --sample-rate 4fsc --container wav', read('bars.y4m'));
    expect(signal.stderr).toContain('from 25 to 29.97');
    expect(signal.bytes).toHaveLength(44 + 4 * 2 * 910 * 525);
    const { bytes, stderr } = await run('composite decode - - --size 720x480 --frames 1', signal.bytes);
    expect(stderr).toContain('decoding NTSC');
    expect(bytes.toString('latin1', 0, 40)).toContain('H480 F30000:1001 It');
    expect(bytes.length).toBeLessThan(2 * 720 * 480 + 200);
    expect(yellow(bytes, 480)).toEqual([162, 44, 142]);
  });

  test('a still picture is held, with Y and C in two files', async () => {
    expect((await run('composite encode page.png y.s16 --chroma c.s16 --frames 2')).status).toBe(0);
    expect(['y.s16', 'c.s16'].map((name) => statSync(join(cwd, name)).size)).toEqual([
      2 * palFrameBytes,
      2 * palFrameBytes,
    ]);
    expect(['y.s16', 'c.s16'].map((name) => read(name).readInt16LE(2 * (99 * 864 + 30)))).toEqual([-9830, 0]);
  });

  test('a capture that is misread gives the cause, and leaves the output as it was', async () => {
    copyFileSync(join(cwd, 'pal.s16'), join(cwd, 'wrong.U8'));
    writeFileSync(join(cwd, 'kept.y4m'), 'earlier');
    const { status, stderr } = await run('composite decode wrong.U8 kept.y4m -y');
    expect([status, read('kept.y4m').toString()]).toEqual([2, 'earlier']);
    expect(stderr).toMatch(/wrong.U8 has no sync.*\n.*--sample-format s16/);
  });

  test.each([
    ['composite decode pal.s16 x.y4m --system 525', 'pal.s16 has 625 lines, but NTSC has 525'],
    ['composite measure ntsc.s16 --system 625', 'ntsc.s16 is NTSC, which does not have 625 lines'],
    ['composite encode page.png x.mp4', 'does not write .mp4 files'],
    ['teletext decode pages.t42 x.png', 'does not write .png files'],
    ['composite encode page.png x.s16 --chroma ./x.s16', '--chroma names the output itself'],
    ['composite encode page.png pages.t42 --teletext pages.t42 -y', 'pages.t42 is the input itself'],
  ])('%s is refused', async (line, message) => {
    if (line.includes('ntsc.s16')) await run('composite encode page.png ntsc.s16 --standard ntsc');
    expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('teletext', () => {
  test('pages come out of the signal as they went in', async () => {
    expect(printed.get('teletext render pages.tti')).toContain('English characters: £ ← ½');
    expect((await run('teletext encode found.tti -')).bytes.equals(read('pages.t42'))).toBe(true);
    expect((await run('teletext render - --page 201', read('pages.t42'))).stdout).toContain('Größe aus Köln');
    expect([read('page.png').readUInt32BE(16), read('page.png').readUInt32BE(20)]).toEqual([960, 1000]);
  });

  test('a folder of TTI files in other encodings reads the same', async () => {
    const text = read('pages.tti').toString();
    const split = text.indexOf('PN,202');
    // eslint-disable-next-line no-control-regex
    const topBits = text.slice(split).replace(/\x1b(.)/g, (_, code) => String.fromCharCode(code.charCodeAt(0) + 0x40));
    mkdirSync(join(cwd, 'service'));
    writeFileSync(join(cwd, 'service/a.TTI'), `\ufeff${text.slice(0, split).replaceAll('\n', '')}`, 'utf16le');
    writeFileSync(join(cwd, 'service/b.tti'), topBits, 'latin1');
    expect((await run('teletext encode service -')).bytes.equals(read('pages.t42'))).toBe(true);
  });

  test('a T42 file may be cut off, but other bytes under its name are refused', async () => {
    const cut = await run('teletext render -', read('pages.t42').subarray(0, -5));
    expect([cut.status, cut.stderr]).toEqual([0, expect.stringContaining('is cut off within its last packet')]);
    writeFileSync(
      join(cwd, '-é "noise".T42'),
      new Uint8Array(1e5).map((_, at) => Math.imul(at * at, 0x9e3779b1) >>> 24),
    );
    const { status, stderr } = await studioswing(['teletext', 'render', './-é "noise".T42'], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining('"noise".T42 is not T42')]);
  });

  test('a TTI file of 16 MiB is refused, in a folder too', async () => {
    mkdirSync(join(cwd, 'huge'));
    writeFileSync(join(cwd, 'huge/a.tti'), Buffer.alloc(1 << 24, ' '));
    expect((await run('teletext render huge')).stderr).toContain('a.tti is too large');
  });

  test('a bad line is named, and a signal with no teletext is said to have none', async () => {
    writeFileSync(join(cwd, 'bad.tti'), 'PN,10000\r\nOL,1,fine\r\nOL,two,text\r\n');
    expect((await run('teletext render bad.tti')).stderr).toContain('bad.tti, line 3');
    expect((await run('teletext decode pal.s16 none.t42')).stderr).toContain('pal.s16 holds no teletext');
    expect(existsSync(join(cwd, 'none.t42'))).toBe(false);
  });
});
