// Runs the chains of some seeds, and prints how well they were diagnosed and fixed.

import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Finding } from '@studioswing/measure';
import { type Chain, chainOf, describeChain } from './chain.js';
import type { Host } from './stage.js';
import { type FixTrial, type Trial, tryChain } from './trial.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    first: { type: 'string', default: '0' },
    count: { type: 'string', default: '200' },
    fixes: { type: 'string', default: 'alternate' },
    folder: { type: 'string', default: join(tmpdir(), 'studioswing-corpus') },
  },
});

const fixHosts: Partial<Record<string, (seed: number) => Host[]>> = {
  none: () => [],
  both: () => ['ffmpeg', 'gstreamer'],
  alternate: (seed) => [Math.floor(seed / 4) % 2 === 0 ? 'ffmpeg' : 'gstreamer'],
};
const hostsFor = fixHosts[values.fixes];
if (!hostsFor) throw new Error(`--fixes is one of ${Object.keys(fixHosts).join(', ')}.`);

const run = Array.from({ length: Number(values.count) }, (_, index) => Number(values.first) + index);
const seeds = positionals.length > 0 ? positionals.map(Number) : run;
mkdirSync(values.folder, { recursive: true });

const said = (findings: readonly Finding[]): string =>
  findings.map(({ code, message }) => `\n    ${code}: ${message}`).join('') || ' nothing';

/** A chain that cannot be run, or in which nothing is found, counts as a miss. */
async function attempt(chain: Chain, hosts: readonly Host[]): Promise<Trial> {
  try {
    const trial = await tryChain(chain, values.folder, hosts);
    if (!trial.exact) console.error(`${describeChain(chain)}\n  found${said(trial.findings)}`);
    for (const { host, code, after } of trial.fixes.filter(({ cured }) => !cured)) {
      console.error(`${describeChain(chain)}\n  the ${host} fix for ${code} left${said(after)}`);
    }
    return trial;
  } catch (error) {
    console.error(`${describeChain(chain)}\n  failed: ${String(error)}`);
    return { chain, findings: [], exact: false, fixes: [] };
  }
}

const trials: Trial[] = [];
for (const seed of seeds) trials.push(await attempt(chainOf(seed), hostsFor(seed)));

function row<Item>(name: string, items: readonly Item[], isRight: (item: Item) => boolean): string {
  return `| ${name} | ${items.length} | ${items.filter(isRight).length} |`;
}

const chains = (name: string, test: (chain: Chain) => boolean): string =>
  row(
    name,
    trials.filter(({ chain }) => test(chain)),
    ({ exact }) => exact,
  );
const fixes = (name: string, host: Host): string =>
  row<FixTrial>(
    name,
    trials.flatMap((trial) => trial.fixes.filter((fix) => fix.host === host)),
    ({ cured }) => cured,
  );

console.log(
  [
    '| | Tried | Right |',
    '| --- | --- | --- |',
    chains('All chains', () => true),
    ...['Clean', 'One fault', 'Two faults'].map((name, count) => chains(name, ({ faults }) => faults.length === count)),
    chains('The card', ({ subject }) => subject === 'card'),
    chains("Other programs' bars", ({ subject }) => subject === 'bars'),
    chains('Footage, with `--reference`', ({ subject }) => subject === 'footage'),
    fixes('FFmpeg fixes', 'ffmpeg'),
    fixes('GStreamer fixes', 'gstreamer'),
  ].join('\n'),
);
