import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { buildOnce } from './build.js';
import { availableKernels } from './choice.js';

vi.mock('./locations.js', () => ({
  addonPath() {
    throw new Error('ENOENT: dist/c/digest');
  },
}));

const root = mkdtempSync(join(tmpdir(), 'studioswing-build-'));
afterAll(() => rmSync(root, { recursive: true }));

it('leaves a built folder as readable as any other', async () => {
  mkdirSync(join(root, 'plain'));
  const built = await buildOnce(join(root, 'built'), () => Promise.resolve());
  expect(statSync(built).mode).toBe(statSync(join(root, 'plain')).mode);
});

it('leaves nothing of a build that fails', async () => {
  const cache = join(root, 'cache');
  await expect(buildOnce(join(cache, 'built'), () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(readdirSync(cache)).toEqual([]);
});

it('clears away the draft of a build that was killed long ago, and nothing else', async () => {
  const cache = join(root, 'untidy');
  const [killed, running] = [0, 1].map(() => `other.draft-${randomUUID()}`);
  for (const name of [killed, running, 'old']) mkdirSync(join(cache, name), { recursive: true });
  for (const name of [killed, 'old']) utimesSync(join(cache, name), 0, 0);
  await buildOnce(join(cache, 'built'), () => Promise.resolve());
  expect(readdirSync(cache).sort()).toEqual(['built', 'old', running]);
});

it('has WebAssembly where a bundler has left the C behind', () => {
  expect(availableKernels()).toEqual(['wasm']);
});
