import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createGenerator, frameBytes } from '@studioswing/core';
import { afterEach, expect, test, vi } from 'vitest';
import { runProgram, scratchFolder } from '../testing/plugin.js';
import { buildPlugin } from './build.js';
import { installPlugin, uninstallPlugin } from './install.js';
import { sourceArchive } from './source-archive.js';

const folder = scratchFolder();
afterEach(() => vi.unstubAllEnvs());

test('once installed it is found with no setting, and once uninstalled it is not', async () => {
  vi.stubEnv('XDG_DATA_HOME', join(folder, 'data'));
  // A registry of its own, with the user's folder alone to scan, leaves the real one as it is.
  const alone = {
    GST_REGISTRY: join(folder, 'registry.bin'),
    GST_PLUGIN_PATH: '',
    GST_PLUGIN_LOADING_WHITELIST: 'studioswing',
  };
  const isFound = async () => !(await runProgram('gst-inspect-1.0', ['swingconvert'], alone)).failed;
  expect(await installPlugin()).toBe(join(folder, 'data/gstreamer-1.0/plugins/libgststudioswing.so'));
  expect(await isFound()).toBe(true);
  await uninstallPlugin();
  expect(await isFound()).toBe(false);
  expect(await uninstallPlugin()).toBeUndefined();
});

test.each([
  [{ PKG_CONFIG: 'no-such-program' }, 'apt install pkg-config'],
  [
    { PKG_CONFIG_LIBDIR: folder, PKG_CONFIG_PATH: '' },
    'apt install libgstreamer1.0-dev libgstreamer-plugins-base1.0-dev',
  ],
  [{ CC: 'no-such-compiler' }, 'apt install gcc'],
])('a build with %j names the missing package, and leaves nothing', async (env, remedy) => {
  const cache = join(folder, 'cache');
  mkdirSync(cache, { recursive: true });
  for (const [name, value] of Object.entries({ ...env, STUDIOSWING_CACHE: cache })) vi.stubEnv(name, value);
  await expect(buildPlugin()).rejects.toMatchObject({ code: 'host-missing', remedy: expect.stringContaining(remedy) });
  expect(readdirSync(cache)).toEqual([]);
});

test('what was built for one GStreamer is not given to another', async () => {
  await buildPlugin();
  const other = join(folder, 'other-pkg-config');
  writeFileSync(other, '#!/bin/sh\necho --another-gstreamer', { mode: 0o755 });
  vi.stubEnv('PKG_CONFIG', other);
  await expect(buildPlugin()).rejects.toThrow('--another-gstreamer');
});

/** A folder for PATH that holds these programs, and no other. */
function pathWith(programs: readonly string[]): string {
  const bin = join(folder, 'bin');
  mkdirSync(bin);
  for (const name of programs) {
    symlinkSync(execFileSync('sh', ['-c', 'command -v "$0"', name], { encoding: 'utf8' }).trim(), join(bin, name));
  }
  return bin;
}

test('with no Node, the source archive builds without a warning, installs, and makes the same bytes', () => {
  const PATH = pathWith(['meson', 'ninja', 'cc', 'as', 'ar', 'ld', 'pkg-config', 'gst-launch-1.0']);
  const prefix = join(folder, 'prefix');
  // The registry is a new one, and only two plugins need go into it.
  const env = {
    PATH,
    HOME: prefix,
    GST_PLUGIN_PATH: join(prefix, 'lib/gstreamer-1.0'),
    GST_PLUGIN_LOADING_WHITELIST: 'studioswing:gstreamer',
  };
  const run = (program: string, words: string) =>
    execFileSync(program, words.split(' '), { cwd: join(folder, 'source'), env, maxBuffer: 2 ** 24 });
  writeFileSync(join(folder, 'source.tar.gz'), sourceArchive());
  execFileSync('tar', ['xf', 'source.tar.gz', '--one-top-level=source', '--strip-components=1'], { cwd: folder });
  expect(() => run('node', '--version')).toThrow('ENOENT');

  run('meson', `setup build --werror --prefix ${prefix} --libdir lib`);
  run('meson', 'install -C build');
  rmSync(join(folder, 'source/build'), { recursive: true });
  const line = 'swingtestsrc num-buffers=1 signal=bt801-15a ! swingconvert ! video/x-raw,format=BGRA ! fdsink';
  const bytes = run('gst-launch-1.0', `-q ${line}`);
  expect(bytes.equals(frameBytes(createGenerator('bt801-15a', { pixFmt: 'bgra' }).frame(0)))).toBe(true);
});
