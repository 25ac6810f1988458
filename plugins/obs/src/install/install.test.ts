import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { usualConfigDirs } from './folders.js';
import { install, uninstall } from './install.js';
import { builtPath, zipPath } from './built.js';

const root = mkdtempSync(join(tmpdir(), 'studioswing-install-'));
afterAll(() => rmSync(root, { recursive: true }));

function settingsWith(files: Record<string, string>): string {
  const configDir = mkdtempSync(join(root, 'Zoë\'s "OBS" '));
  for (const [name, text] of Object.entries({ 'global.ini': '', ...files })) {
    mkdirSync(dirname(join(configDir, name)), { recursive: true });
    writeFileSync(join(configDir, name), text);
  }
  return configDir;
}

test.each([
  ['linux', '/home/a', {}, ['/home/a/.config/obs-studio', '/home/a/.var/app/com.obsproject.Studio/config/obs-studio']],
  ['linux', '/home/a', { XDG_CONFIG_HOME: '/settings' }, ['/settings/obs-studio']],
  ['darwin', '/Users/a', {}, ['/Users/a/Library/Application Support/obs-studio']],
  ['win32', 'C:\\Users\\a', { APPDATA: 'D:\\Roaming' }, ['D:\\Roaming\\obs-studio']],
  ['win32', 'C:\\Users\\a', {}, ['C:\\Users\\a\\AppData\\Roaming\\obs-studio']],
] as const)('knows the folders on %s', (platform, home, env, folders) => {
  expect(usualConfigDirs({ platform, home, env })).toEqual(expect.arrayContaining([...folders]));
});

test('lists the script once in each collection, and uninstall leaves things as they were', async () => {
  const numbers = '"window": 9007199254740993, "volume": 1.0';
  const other = { path: '/scripts/clock.lua', settings: {} };
  const configDir = settingsWith({
    'basic/scenes/a.json': `{"name": "Games", ${numbers}, "modules": {"scripts-tool": [${JSON.stringify(other)}]}}`,
    'basic/scenes/b.json': '\uFEFF{"name": "Talk"}',
    'basic/scenes/damaged.json': '{"name": "Dam',
    'basic/scenes/folder.json/notes': '',
    'basic/scenes/odd.json': '{"modules": {"scripts-tool": {}}}',
    'studioswing/fixes/in-use.cube': '',
    'studioswing/luts/mine.cube': '',
  });
  const read = (name: string) => readFileSync(join(configDir, 'basic/scenes', name), 'utf8');
  const scripts = (name: string) => JSON.parse(read(name)).modules['scripts-tool'];

  await install({ configDir });
  const [{ folder, script, collections }] = await install({ configDir });
  expect(collections).toEqual(['Games', 'Talk']);
  expect(existsSync(script)).toBe(true);
  expect(scripts('a.json')).toEqual([other, { path: script, settings: {} }]);
  expect(scripts('b.json')).toHaveLength(1);
  expect(read('a.json')).toMatch(/9007199254740993,\s*"volume": 1\.0/);
  expect(read('damaged.json')).toBe('{"name": "Dam');

  expect(await uninstall({ configDir })).toHaveLength(1);
  expect([scripts('a.json'), scripts('b.json')]).toEqual([[other], []]);
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
    'fixes',
    'fixes/in-use.cube',
    'luts',
    'luts/mine.cube',
  ]);
  expect(await uninstall({ configDir })).toEqual([]);
});

test('says what to do when there are no settings, or they cannot be changed', async () => {
  await expect(install({ configDir: join(root, 'absent') })).rejects.toThrow(
    /were not found in .*absent.\nStart OBS once/,
  );
  await expect(install({ configDir: settingsWith({ studioswing: '' }) })).rejects.toMatchObject({
    code: 'output-failed',
  });
});

test('a disk that fills leaves an earlier version whole, and nothing else', () => {
  const configDir = settingsWith({ 'studioswing/README.txt': 'earlier', 'basic/scenes/a.json': '{}' });
  const before = readdirSync(configDir, { recursive: true });
  const program = `(await import(process.argv[1])).install({ configDir: process.argv[2] })`;
  // The limit on a file's size lets the README and the script be written, and stops a LUT.
  const limited = ['-c', 'trap "" XFSZ; ulimit -f 400; exec "$@"', '-', process.execPath, '--input-type=module', '-e'];
  const { stderr } = spawnSync('sh', [...limited, program, builtPath('install/install.js'), configDir]);
  expect(String(stderr)).toContain('see that the disk has room');
  expect(readdirSync(configDir, { recursive: true })).toEqual(before);
  expect(readFileSync(join(configDir, 'studioswing/README.txt'), 'utf8')).toBe('earlier');
});

test('another program unpacks the zip, and every file that its README names is there', () => {
  execFileSync('unzip', ['-q', zipPath, '-d', root]);
  const files = readdirSync(join(root, 'studioswing-obs'), { recursive: true }).map(String);
  const named = readFileSync(join(root, 'studioswing-obs/README.txt'), 'utf8').match(/[\w/-]+\.(html|lua|cube)/g) ?? [];
  expect(named.length).toBeGreaterThan(3);
  expect(named.filter((name) => !files.some((file) => file.endsWith(name)))).toEqual([]);
});
