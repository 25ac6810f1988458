// The Node end of bridge.c: runs each input through a target, and answers with its coverage.
// Usage: serve.js TARGET-URL COVERED-PATTERN CORPUS-FOLDER
import { readSync, writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { clearCoverage, coverage, describeCoverage, recorder, recorderName } from './coverage.js';
import type { Target } from './targets.js';

const [targetUrl, covered, corpus] = process.argv.slice(2);
const channel = 3;

Object.assign(globalThis, { [recorderName]: recorder });
register('./instrument.js', import.meta.url, { data: covered });
const { StudioswingError } = await import('@studioswing/core');
const target = (await import(targetUrl)) as Target;

function receive(length: number): Buffer {
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length;) {
    const count = readSync(channel, bytes.subarray(done));
    if (count === 0) {
      writeFileSync(process.stderr.fd, describeCoverage());
      process.exit();
    }
    done += count;
  }
  return bytes;
}

/** A refusal is a right answer, unless its message has a hole in it. Anything else ends this process. */
function isClearRefusal(error: unknown, input: Buffer): boolean {
  if (!(error instanceof StudioswingError)) return false;
  const hole = /\b(undefined|NaN)\b|\[object/.exec(error.message);
  return !hole || input.includes(hole[0]);
}

target.seeds().forEach((seed, index) => writeFileSync(join(corpus, `seed-${index}`), seed));
for (;;) {
  writeFileSync(channel, coverage);
  clearCoverage();
  const input = receive(receive(4).readUInt32LE());
  try {
    await target.run(input);
  } catch (error) {
    if (!isClearRefusal(error, input)) throw error;
  }
}
