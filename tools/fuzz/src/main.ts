// Usage: main.js [TARGET...] [-LIBFUZZER_OPTION=VALUE...], or main.js TARGET INPUT-FILE...
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createFuzzer } from './fuzzer.js';
import { targets } from './targets.js';

const args = process.argv.slice(2);
const flags = ['-max_total_time=60', ...args.filter((arg) => arg.startsWith('-'))];
const named = targets.filter(({ name }) => args.includes(name));
const replay = args.filter((arg) => !flags.includes(arg) && !named.some(({ name }) => name === arg));
if (replay.length > 0 && named.length !== 1) {
  console.error(`${replay[0]} is not a target. Choose from ${targets.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

const fuzz = createFuzzer(join(tmpdir(), 'studioswing-fuzz'));
const failed = (named.length > 0 ? named : targets).filter((target) => {
  console.error(`\n== ${target.name}`);
  return !fuzz(target, { flags, replay }).passed;
});
console.error(failed.length > 0 ? `\nFailed: ${failed.map(({ name }) => name).join(', ')}` : '\nNothing failed.');
process.exitCode = failed.length > 0 ? 1 : 0;
