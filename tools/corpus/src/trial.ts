import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { diagnose, type Finding, type FindingCode } from '@studioswing/measure';
import { isFault } from '@studioswing/measure/internal';
import { openVideo } from '@studioswing/media';
import { type Chain, record } from './chain.js';
import { repairers } from './repair.js';
import type { Host } from './stage.js';

/** One printed fix, run in its host. */
export interface FixTrial {
  readonly host: Host;
  readonly code: FindingCode;
  /** Whether a second diagnosis is without that code, and has none that the first had not. */
  readonly cured: boolean;
  readonly after: readonly Finding[];
}

export interface Trial {
  readonly chain: Chain;
  readonly findings: readonly Finding[];
  /** Whether the codes found are just those of the faults that were put in. */
  readonly exact: boolean;
  readonly fixes: readonly FixTrial[];
}

export function codesOf(items: readonly { readonly code: FindingCode }[]): FindingCode[] {
  return [...new Set(items.map(({ code }) => code))].sort();
}

/** The faults that `studioswing diagnose` finds in a recording of a chain. */
async function faultsIn(path: string, { source }: Chain, folder: string): Promise<Finding[]> {
  const reference = source.reference === undefined ? undefined : await openVideo(join(folder, source.reference));
  return (await diagnose(await openVideo(path), { reference })).findings.filter(isFault);
}

/** Runs the fixes in the order in which they are printed, each on the output of the last, as a user would. */
async function tryFixes(
  chain: Chain,
  recording: string,
  findings: readonly Finding[],
  host: Host,
  folder: string,
): Promise<FixTrial[]> {
  const trials: FixTrial[] = [];
  let [input, before] = [recording, findings];
  for (const { code } of findings) {
    const finding = before.find((each) => each.code === code);
    const output = join(folder, `${chain.seed}-${host}-${code}.mkv`);
    if (!finding || !(await repairers[host](finding, input, output))) continue;
    const after = await faultsIn(output, chain, folder);
    const allowed = codesOf(before).filter((other) => other !== code);
    const cured = after.every((each) => allowed.includes(each.code));
    // No fix is claimed to cure what was clipped. It is run all the same, since the later ones count on it.
    if (finding.repair.lost === undefined) trials.push({ host, code, after, cured });
    if (input !== recording) rmSync(input);
    [input, before] = [output, after];
  }
  return trials;
}

/** Records a chain, diagnoses it, and runs its fixes in some hosts. */
export async function tryChain(chain: Chain, folder: string, fixIn: readonly Host[]): Promise<Trial> {
  const recording = record(chain, folder);
  const findings = await faultsIn(recording, chain, folder);
  const fixes: FixTrial[] = [];
  for (const host of fixIn) fixes.push(...(await tryFixes(chain, recording, findings, host, folder)));
  return { chain, findings, exact: codesOf(findings).join() === codesOf(chain.faults).join(), fixes };
}
