import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
// eslint-disable-next-line @nx/enforce-module-boundaries -- The harness is no part of the plugin's package.
import { startObs } from '../../plugins/obs/src/testing/real-obs.js';

test('passes a new OBS, and fails one whose output is full range', async () => {
  const obs = await startObs({ width: 64, height: 36, fps: 2 });
  onTestFinished(obs.stop);
  const example = join(import.meta.dirname, '../dist/before-the-stream.js');
  const run = () => promisify(execFile)(process.execPath, [example, obs.address.configDir]);
  expect((await run()).stdout).toBe('');

  await obs.socket.call('SetProfileParameter', {
    parameterCategory: 'Video',
    parameterName: 'ColorRange',
    parameterValue: 'Full',
  });
  await expect(run()).rejects.toMatchObject({ code: 1, stdout: expect.stringContaining('Color Range to Limited') });
});
