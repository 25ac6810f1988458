import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connect } from './connect.js';
import { storedSettings } from './stored-settings.js';

const root = mkdtempSync(join(tmpdir(), 'studioswing-connect-'));
/** Holds a port on which no OBS answers. */
const notObs = createServer((_, response) => response.end());
let port: number;
beforeAll(async () => {
  await once(notObs.listen(0, '127.0.0.1'), 'listening');
  ({ port } = notObs.address() as AddressInfo);
});
afterAll(() => {
  notObs.close();
  rmSync(root, { recursive: true });
});

function settings(ini: string, json?: object): string {
  const configDir = mkdtempSync(join(root, 'obs-'));
  writeFileSync(join(configDir, 'global.ini'), ini);
  mkdirSync(join(configDir, 'plugin_config/obs-websocket'), { recursive: true });
  if (json) writeFileSync(join(configDir, 'plugin_config/obs-websocket/config.json'), JSON.stringify(json));
  return configDir;
}

test('reads the settings of OBS 29 as Windows saves them', () => {
  const lines = [
    '\uFEFF[OBSWebSocket]',
    'ServerEnabled=true',
    'ServerPort=4460',
    'ServerPassword=a=b\\\\c',
    '[Other]',
    'ServerPort=1',
  ];
  expect(storedSettings(settings(lines.join('\r\n')))).toEqual({ enabled: true, port: 4460, password: 'a=b\\c' });
});

test('prefers the settings file of OBS 30.2 and later', () => {
  const configDir = settings('[OBSWebSocket]\nServerPassword=old', {
    server_enabled: true,
    server_port: 4470,
    server_password: 'new',
  });
  expect(storedSettings(configDir)).toEqual({ enabled: true, port: 4470, password: 'new' });
});

test('says how to switch the server on, when the settings say that it is off', async () => {
  const configDir = settings(`[OBSWebSocket]\nServerEnabled=false\nServerPort=${port}`);
  await expect(connect({ configDir })).rejects.toThrow(
    /server is off.\nStart OBS, choose Tools > WebSocket Server Settings, tick/,
  );
});

test('says to start OBS, when the server is on and does not answer', async () => {
  const configDir = settings(`[OBSWebSocket]\nServerEnabled=true\nServerPort=${port}`);
  await expect(connect({ configDir })).rejects.toThrow(`OBS does not answer at 127.0.0.1:${port}.\nStart OBS`);
});

test('refuses a host that is a URL, and does not repeat it', async () => {
  const error = await connect({ host: 'user:secret@127.0.0.1', port, configDir: root }).catch((thrown) => thrown);
  expect(error.code).toBe('invalid-option');
  expect(error.message).not.toContain('secret');
});
