import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- The harness is no part of the plugin's package.
import { type RealObs, startObs } from '../../../../plugins/obs/src/testing/real-obs.js';
import { binary, scratchFolder, startStudioswing, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const patiently = { timeout: 90_000, interval: 100 };

describe('lut', () => {
  const args = ['--encoded-as', 'Rec.601', '--decoded-as', '709', '--points', '2'];

  test('writes a cube, and does not overwrite it unasked', async () => {
    expect((await studioswing(['lut', 'sd.cube', ...args], { cwd })).status).toBe(0);
    expect(readFileSync(join(cwd, 'sd.cube'), 'utf8')).toMatch(
      /^TITLE "Studioswing: undo bt601 read as bt709"\nLUT_3D_SIZE 2\n/,
    );
    expect(await studioswing(['lut', 'sd.cube', ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('-y'),
    });
  });

  test('refuses a name that OBS would take for a picture', async () => {
    expect((await studioswing(['lut', 'sd.png', ...args], { cwd })).stderr).toContain('does not end in .cube');
  });
});

test('obs install, uninstall and zip', async () => {
  writeFileSync(join(cwd, 'global.ini'), '');
  const script = join(cwd, 'studioswing/studioswing.lua');
  expect((await studioswing(['obs', 'install', '--config-dir', cwd])).stderr).toContain(script);
  await studioswing(['obs', 'zip', 'all.zip'], { cwd });
  expect(execFileSync('unzip', ['-p', 'all.zip', '*/studioswing.lua'], { cwd }).equals(readFileSync(script))).toBe(
    true,
  );
  expect((await studioswing(['obs', 'uninstall', '--config-dir', cwd])).stdout).toContain('Removed from');
  expect(existsSync(join(cwd, 'studioswing'))).toBe(false);
});

describe('with OBS running', () => {
  let obs: RealObs;
  let where: string[];
  const doctor = (...args: string[]) => studioswing(['obs', 'doctor', ...where, ...args]);
  const parameter = (parameterName: string) => ({ parameterCategory: 'Video', parameterName });
  const setting = async (name: string) =>
    (await obs.socket.call('GetProfileParameter', parameter(name))).parameterValue;

  beforeAll(async () => {
    obs = await startObs({ width: 320, height: 180, fps: 2 });
    where = ['--config-dir', obs.address.configDir];
    await obs.socket.call('SetProfileParameter', { ...parameter('ColorRange'), parameterValue: 'Full' });
  });
  afterAll(() => obs?.stop());

  test('obs doctor reports, fixes for a script, and undoes', async () => {
    const report = await doctor();
    expect(report.status).toBe(1);
    expect(report.stdout).toContain('Set Settings > Advanced > Video > Color Range to Limited.');
    expect(await doctor('--fix')).toMatchObject({ status: 2, stderr: expect.stringContaining('Add --yes') });

    const fixed = await doctor('--fix', '--yes', '--json');
    expect(JSON.parse(fixed.stdout)).toMatchObject({
      version: 1,
      findings: [{ code: 'range-expanded' }],
      fixed: [{ to: 'Partial' }],
    });
    expect([fixed.status, await setting('ColorRange')]).toEqual([0, 'Partial']);
    expect((await doctor('--undo')).stdout).toMatch(/^Undone: .*Color Range/);
    expect(await setting('ColorRange')).toBe('Full');
  });

  test.each([
    ['', 'Full'],
    ['y', 'Partial'],
  ])('at a terminal it asks for the password unseen, and the answer "%s" leaves %s', async (answer, range) => {
    const line = `"$NODE" "$COMMAND" obs doctor --fix --port ${obs.address.port} --config-dir absent`;
    const env = { ...process.env, NODE: process.execPath, COMMAND: binary, SHELL: '/bin/sh' };
    const terminal = spawn('script', ['--quiet', '--command', line, '/dev/null'], { cwd, env });
    const ended = once(terminal, 'close');
    let screen = '';
    terminal.stdout.on('data', (text) => (screen += text));
    for (const [question, typed] of [
      ['password: ', obs.password],
      ['[y/N]', answer],
    ]) {
      await vi.waitUntil(() => screen.includes(question), patiently);
      terminal.stdin.write(`${typed}\r`);
    }
    await ended;
    expect(screen).toContain('Color Range: Full becomes Limited');
    expect(screen).not.toContain(obs.password);
    expect(await setting('ColorRange')).toBe(range);
  });

  test('Ctrl-C in the middle of --test puts everything back', async () => {
    const isRecording = async () => (await obs.socket.call('GetRecordStatus')).outputActive;
    const before = await obs.socket.call('GetSceneList');
    const { child, result } = startStudioswing(['obs', 'doctor', '--test', ...where]);
    await vi.waitUntil(isRecording, patiently);
    child.kill('SIGINT');
    expect((await result).signal).toBe('SIGINT');
    await vi.waitFor(
      async () => expect([await obs.socket.call('GetSceneList'), await isRecording()]).toEqual([before, false]),
      patiently,
    );
    expect(readdirSync(join(obs.home, 'recordings'))).toEqual([]);
  });

  test('obs serve prints its address, and stops cleanly', async () => {
    const { child, result } = startStudioswing(['obs', 'serve', '--listen', '0', ...where]);
    const url = String(await once(child.stdout, 'data')).trim();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(`${url}api/sources`)).json()).toEqual(['Scene']);
    child.kill('SIGINT');
    expect((await result).status).toBe(0);
  });
});
