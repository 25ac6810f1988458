import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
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

it('has WebAssembly where a bundler has left the C behind', () => {
  expect(availableKernels()).toEqual(['wasm']);
});
