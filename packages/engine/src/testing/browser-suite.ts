import { conformanceSuite } from '@studioswing/fixtures';
import { createConverter } from '../index.js';

/** Throws at the first failure, and else says how many cases passed. */
export async function run() {
  const suite = conformanceSuite({ convert: ({ plan, input }) => createConverter(plan).convert(input) });
  for (const test of suite) await test.run();
  return suite.length;
}
