// What OBS 29, in which the other tests run, cannot be made to say. The answers are those of obs-websocket's source.

import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { connect } from '../connection/connect.js';
import { screenshot } from '../connection/screenshot.js';
import { applyChanges, undoChanges } from './changes.js';

/** `answer` gives a response's data, or the status of a refusal. */
async function mockObs(answer: (request: string, data: Record<string, string>) => object | number) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => {
    const send = (op: number, d: object) => socket.send(JSON.stringify({ op, d }));
    send(0, { rpcVersion: 1 });
    socket.on('message', (text) => {
      const { requestType, requestId, requestData } = JSON.parse(String(text)).d;
      if (!requestType) return send(2, { negotiatedRpcVersion: 1 });
      const responseData = answer(requestType, requestData);
      const result = typeof responseData === 'object';
      send(7, { requestType, requestId, requestStatus: { result, code: result ? 100 : responseData }, responseData });
    });
  });
  await once(server, 'listening');
  const obs = await connect({ port: (server.address() as AddressInfo).port, configDir: tmpdir() });
  onTestFinished(() => [obs, server].forEach((each) => each.close()));
  return obs;
}

test('a request waits for an OBS that is still starting', async () => {
  let refusals = 2;
  const obs = await mockObs(() => (refusals-- > 0 ? 207 : { obsVersion: '32.0.0' }));
  expect(await obs.call('GetVersion')).toEqual({ obsVersion: '32.0.0' });
});

test("a plugin's running output stops a change, and the setting is left as it was", async () => {
  const stored: Record<string, string | null> = { parameterValue: 'Full', slotValue: null };
  const obs = await mockObs((request, data) => {
    if (request === 'SetVideoSettings') return 500;
    if (request.startsWith('Set')) Object.assign(stored, data);
    return stored;
  });
  const change = { kind: 'output', key: 'ColorRange', from: 'Full', to: 'Partial', description: '' } as const;
  await expect(applyChanges(obs, [change])).rejects.toThrow(/a plugin's output.*\nStop it/);
  expect(stored.parameterValue).toBe('Full');
  expect(await undoChanges(obs)).toEqual([{ change }]);
});

test('a picture that is too large for the connection is refused as that', async () => {
  const obs = await mockObs(() => ({ imageData: 'A'.repeat(4 * 7680 * 3500) }));
  await expect(screenshot(obs, 'Wall')).rejects.toThrow('"Wall" has over 26 million pixels');
});
