import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const [empty, scratch] = [scratchFolder(), scratchFolder()];

async function hostsFound(env: NodeJS.ProcessEnv) {
  const { stdout, status } = await studioswing(['doctor', '--json'], { env });
  expect(status).toBe(0);
  return Object.fromEntries(JSON.parse(stdout).hosts.map((host: { id: string }) => [host.id, host]));
}

test('it finds the hosts that are installed, with their versions', async () => {
  const plugin = (await studioswing(['gst', '--plugin-path'])).stdout.trim();
  const hosts = await hostsFound({ GST_PLUGIN_PATH: plugin });
  for (const [id, flag] of Object.entries({ ffmpeg: '-version', gstreamer: '--version', compiler: '--version' })) {
    expect(String(execFileSync(hosts[id].path, [flag])).split('\n')[0]).toContain(hosts[id].version);
  }
  expect(hosts['gstreamer-headers'].found).toBe(true);
  expect(hosts['gstreamer-plugin']).toMatchObject({ found: true, path: join(plugin, 'libgststudioswing.so') });
});

test('it looks for the tools that a build would use, and wants the C library with the compiler', async () => {
  const compiler = join(scratch, 'cc');
  writeFileSync(compiler, '#!/bin/sh\nexec cc -nostdinc "$@"', { mode: 0o755 });
  const hosts = await hostsFound({ CC: compiler, PKG_CONFIG: 'false' });
  expect([hosts.compiler.found, hosts['gstreamer-headers'].found]).toEqual([false, false]);
});

test('on a bare machine it says how to get each host, and that is no error', async () => {
  const env = { PATH: empty, STUDIOSWING_CACHE: empty, CC: '', STUDIOSWING_FFMPEG: '' };
  const { stdout, status } = await studioswing(['doctor'], { env });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^FFmpeg +missing +Needed for .* Install it/m);
  expect(stdout).toMatch(/^GStreamer +missing/m);
  expect(stdout).toMatch(/^GStreamer plugin +missing/m);
  expect(stdout).toMatch(/^Native kernels +missing/m);
});
