import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { chainOf, describeChain } from './chain.js';
import { colourFaults } from './colour-faults.js';
import { pictureFaults } from './picture-faults.js';
import { codesOf, tryChain } from './trial.js';

const folder = mkdtempSync(join(tmpdir(), 'studioswing-corpus-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('a few hundred seeds hold every fault, and a quarter of them none', () => {
  const chains = Array.from({ length: 400 }, (_, seed) => chainOf(seed));
  const used = new Set(chains.flatMap(({ faults }) => faults));
  expect([...colourFaults, ...pictureFaults].filter((fault) => !used.has(fault))).toEqual([]);
  expect(chains.filter(({ faults }) => faults.length === 0)).toHaveLength(100);
});

// Small pictures, between them from both hosts and of all three subjects.
const quick = [3, 32, 42, 46, 74, 78].map(chainOf);

test.each(quick.map((chain) => [describeChain(chain), chain] as const))('%s', async (_, chain) => {
  const { findings, fixes } = await tryChain(chain, folder, [chain.host]);
  expect(codesOf(findings)).toEqual(codesOf(chain.faults));
  expect(fixes.filter(({ cured }) => !cured)).toEqual([]);
});
