import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder, startStudioswing, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const gst = (line: string, ...more: string[]) => studioswing(['gst', ...line.split(' '), ...more], { cwd });
const card = 'swingtestsrc signal=card num-buffers=3 to=bt709 ! video/x-raw,width=640,height=360';

let pluginPath: string;
beforeAll(async () => {
  pluginPath = (await gst('--plugin-path')).stdout.trim();
});

test('--plugin-path prints a folder that holds the plugin alone', () => {
  expect(readdirSync(pluginPath)).toEqual(['libgststudioswing.so']);
});

test('swingtestsrc and swingconvert give the files of generate and convert', async () => {
  await studioswing('generate card card.y4m --system 625 --frames 2'.split(' '), { cwd });
  await studioswing('convert card.y4m card.yuv --to bt709 --pix-fmt nv12'.split(' '), { cwd });
  const line =
    'swingtestsrc signal=card system=625 num-buffers=2 ! video/x-raw,format=Y42B ! swingconvert to=bt709 ! video/x-raw,format=NV12';
  await gst(`${line} ! filesink`, 'location=a "b" c.yuv');
  expect(readFileSync(join(cwd, 'a "b" c.yuv')).equals(readFileSync(join(cwd, 'card.yuv')))).toBe(true);
});

test('a clean chain exits 0, and says so', async () => {
  const { status, stdout, stderr } = await studioswing(['gst', `${card} ! swingdiagnose ! fakesink`]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toContain('swingdiagnose0: no fault in the card');
});

test('a finding is printed with its fix, and exits 1', async () => {
  const line = `${card} ! capssetter caps="video/x-raw,colorimetry=bt601" ! swingdiagnose name=probe ! fakesink`;
  const [text, json] = [await gst(line), await gst(line, '--json')];
  expect(text.stdout).toMatch(/matrix-mismatch[^]*GStreamer[^]*capssetter/);
  expect(JSON.parse(json.stdout)).toMatchObject({ version: 1, file: 'probe', findings: [{ code: 'matrix-mismatch' }] });
  expect([text.status, json.status]).toEqual([1, 1]);
});

test('-v prints the caps of each link', async () => {
  const { stderr } = await gst(`-v ${card} ! swingconvert to=rec601 ! fakesink`);
  expect(stderr).toMatch(
    /swingtestsrc0\.src: video\/x-raw.*=\(string\)bt709[^]*swingconvert0\.src: .*=\(string\)bt601/,
  );
});

test('Ctrl-C finishes the file', async () => {
  const line =
    'swingtestsrc is-live=true ! video/x-raw,format=I420,width=64,height=48 ! swingdiagnose interval=2 ! jpegenc ! qtmux ! filesink location=live.mov';
  const { child, result } = startStudioswing(['gst', line], { cwd });
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  while (!said.includes('swingdiagnose0') && child.exitCode === null) await setTimeout(20);
  child.kill('SIGINT');
  expect((await result).status).toBe(0);
  const frames = execFileSync('ffprobe', '-v error -show_entries stream=nb_frames -of csv=p=0 live.mov'.split(' '), {
    cwd,
  });
  expect(Number(frames)).toBeGreaterThan(1);
});

test.each([
  ['videotestsrc ! swingconver ! fakesink', /no element "swingconver"/],
  ['filesrc location=absent.mp4 ! fakesink', /absent\.mp4/],
  ['swingtestsrc signal=bt801-1 system=720p50 ! fakesink', /bt801-1 is defined only/],
  ['--plugin-path fakesrc', /either a PIPELINE or --plugin-path/],
])('gst %s is an error that names the cause', async (line, cause) => {
  const { status, stderr } = await gst(line);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(cause) });
});

test('install, uninstall and source', async () => {
  const file = join(cwd, 'gstreamer-1.0/plugins/libgststudioswing.so');
  for (const action of ['install', 'uninstall']) {
    expect((await studioswing(['gst', action], { env: { XDG_DATA_HOME: cwd } })).stderr).toContain(file);
    expect(existsSync(file)).toBe(action === 'install');
  }
  expect([(await gst('source a.tar.gz')).status, (await gst('source a.tar.gz')).status]).toEqual([0, 2]);
  expect(execFileSync('tar', ['tf', 'a.tar.gz'], { cwd, encoding: 'utf8' })).toContain('/meson.build');
});
