import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pluginPath } from '@studioswing/gstreamer';
import { decodePng } from '@studioswing/media';
import { afterAll, expect, test } from 'vitest';

const examples = join(import.meta.dirname, '../..');
const cwd = mkdtempSync(join(tmpdir(), 'swing-examples-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (program: string, args: string[], env = {}) =>
  execFileSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });
const runExample = (name: string, ...args: string[]) =>
  run(process.execPath, [join(examples, `dist/gstreamer/${name}.js`), ...args]);

test('the SD capture reaches the HD file with its colours and its shape', async () => {
  const source = 'swingtestsrc signal=card system=625 num-buffers=4 ! video/x-raw,format=UYVY'.split(' ');
  run('sh', [join(examples, 'gstreamer/sd-to-hd.sh'), 'hd file.mkv', ...source], {
    GST_PLUGIN_PATH: await pluginPath(),
  });
  const report = run(process.execPath, [
    join(examples, '../packages/cli/bin/studioswing.js'),
    'diagnose',
    'hd file.mkv',
    '--json',
  ]);
  const { format, findings } = JSON.parse(report);
  expect(format).toMatchObject({ height: 720, matrix: 'bt709', primaries: 'bt709', range: 'limited' });
  expect(findings.filter(({ severity }: { severity: string }) => severity !== 'info')).toEqual([]);
});

test('the zebra stripes the white bar, and not the yellow one', async () => {
  runExample('own-element', 'zebra.png');
  const { format, planes } = await decodePng(readFileSync(join(cwd, 'zebra.png')));
  const step = planes[0].stride / format.width;
  const reds = (from: number) => new Set(Array.from({ length: 32 }, (_, x) => planes[0].data[(from + x) * step]));
  expect([reds(20), reds(120).size]).toEqual([new Set([0, 255]), 1]);
});

test('the alarm sounds for the second that is too bright', () => {
  const output = runExample('level-alarm');
  expect(output).toMatch(/^1\.00 s {2}ALARM illegal-levels.*\n(.*\n)*2\.36 s {2}clear illegal-levels/m);
  expect(output).toContain('25 of 75 frames had illegal levels');
});

test('bars come back from RTP wrong as they are, and clean once converted', () => {
  const [asTheyAre, converted] = runExample('rtp-loopback').split('Sent through swingconvert');
  expect(asTheyAre).toMatch(/matrix-mismatch/);
  expect(asTheyAre).toMatch(/range-compressed/);
  expect(converted).toMatch(/\n {2}clean\n$/);
});
