import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { createFuzzer } from './fuzzer.js';
import { targets } from './targets.js';

const folder = mkdtempSync(join(tmpdir(), 'fuzz-test-'));
const fuzz = createFuzzer(folder);
afterAll(() => rmSync(folder, { recursive: true }));

/** These take tenths of a second an input, and the others milliseconds. */
const slow = ['sdi-stream', 'composite', 'tri-level', 'card'];

it.each(targets)('$name survives a short run, in which its coverage grows', (target) => {
  const flags = ['-seed=1', `-runs=${slow.includes(target.name) ? 12 : 60}`];
  const { passed, log } = fuzz(target, { flags, quiet: true });
  expect(passed, log).toBe(true);
  const [before, after] = ['INITED', 'DONE'].map((stage) => Number(RegExp(`${stage} .* ft: (\\d+)`).exec(log)?.[1]));
  expect(after).toBeGreaterThan(before);
});

describe('the harness', () => {
  const faulty = { name: 'faulty', url: new URL('testing/faulty-parser.js', import.meta.url).href, covers: /faulty/ };

  it('finds an error behind a magic value, and keeps the input', () => {
    const { passed, log } = fuzz(faulty, { flags: ['-seed=1', '-runs=20000', '-only_ascii=1'], quiet: true });
    expect([passed, log]).toEqual([false, expect.stringContaining('TypeError: planted')]);
    const kept = readdirSync(folder).filter((name) => name.startsWith('faulty-crash'));
    expect(kept.map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
      expect.stringContaining('magic-value'),
    ]);
  });

  it('says which branches were never reached', () => {
    const { passed, log } = fuzz({ ...faulty, name: 'unmutated' }, { flags: ['-runs=0'], quiet: true });
    expect([passed, log]).toEqual([true, expect.stringMatching(/reached 7 of 13 in .*faulty-parser.js; not 6 7 8\n/)]);
  });

  it.each([
    ['a hang', 0xf0, 'the target hangs'],
    ['a huge allocation', 0xf1, 'allocation failed'],
  ])('fails on %s', (_, byte, message) => {
    const input = join(folder, 'input');
    writeFileSync(input, Uint8Array.of(byte));
    const { passed, log } = fuzz(faulty, { replay: [input], cpuSeconds: 0.5, quiet: true });
    expect([passed, log]).toEqual([false, expect.stringContaining(message)]);
  });
});
