import { gravestFirst } from '@studioswing/measure/internal';
import { connect, type ConnectOptions, type Obs } from '../connection/connect.js';
import { applyChanges, sharedFolder, undoChanges, type Undone } from './changes.js';
import type { Change, Examination, ObsFinding } from './findings.js';
import { requireIdle } from './idle.js';
import { type Entry, readJournal } from './journal.js';
import { measureOutput, measureSource } from './measure-card.js';
import { judgeOutput, readOutput } from './output.js';
import { judgeSource } from './source-rules.js';
import { readOtherSource, readSources } from './sources.js';

/** What the doctor measures, besides reading the settings. */
export interface ExamineOptions {
  /** Also records the card in a scene of its own, diagnoses the recording, and puts everything back. */
  readonly test?: boolean;
  /** A source that shows the card, or colour bars. Its picture is diagnosed, in place of guesses from its settings. */
  readonly source?: string;
  /** Ends a test early. Everything is put back before the promise rejects. */
  readonly signal?: AbortSignal;
}

/** A connection to a running OBS. While OBS streams or records, it refuses to change anything or to switch scenes. */
export interface Doctor {
  /** Reads the colour settings of the output and of each capture and media source, and judges them. */
  examine(options?: ExamineOptions): Promise<Examination>;
  /** Makes the findings' changes, and gives those that were made. `confirm` is asked about each before any is. */
  fix(findings: readonly ObsFinding[], confirm?: (change: Change) => boolean | Promise<boolean>): Promise<Change[]>;
  /** Reverses what `fix` has done in the current profile, in this run or any earlier one. */
  undo(): Promise<Undone[]>;
  close(): void;
}

/** A setting that the doctor chose may rest on a measurement, so no guess may overrule it. */
function overrules({ change, severity }: ObsFinding, journal: readonly Entry[]): boolean {
  if (change?.kind !== 'source' || severity === 'error') return false;
  return journal.some(
    (made) =>
      made.kind === 'source' && made.source === change.source && made.key === change.key && made.to === change.from,
  );
}

async function examine(obs: Obs, { test, source: named, signal }: ExamineOptions): Promise<Examination> {
  const [output, sources, journal] = await Promise.all([readOutput(obs), readSources(obs), readJournal(obs)]);
  const parts = [judgeOutput(output)];
  for (const source of sources) {
    const { readings, findings } = judgeSource(source);
    parts.push({
      readings,
      findings: findings.filter((each) => source.name !== named && !overrules(each, journal)),
      notMeasured: [],
    });
  }
  if (named !== undefined) {
    parts.push(
      await measureSource(obs, sources.find(({ name }) => name === named) ?? (await readOtherSource(obs, named))),
    );
  }
  if (test) parts.push(await measureOutput(obs, signal));

  const possible = ({ change, ...finding }: ObsFinding): ObsFinding =>
    change && (change.kind !== 'lut' || sharedFolder(obs) !== undefined) ? { ...finding, change } : finding;
  return {
    readings: parts.flatMap(({ readings }) => readings),
    findings: gravestFirst(parts.flatMap(({ findings }) => findings)).map(possible),
    notMeasured: [...new Set(parts.flatMap(({ notMeasured }) => notMeasured))],
  };
}

/**
 * Connects to OBS's WebSocket server.
 *
 * ```ts
 * const doctor = await connectDoctor();
 * const { findings } = await doctor.examine();
 * await doctor.fix(findings);
 * doctor.close();
 * ```
 */
export async function connectDoctor(options: ConnectOptions = {}): Promise<Doctor> {
  const obs = await connect(options);
  return {
    examine: (examineOptions = {}) => examine(obs, examineOptions),
    async fix(findings, confirm = () => true) {
      const agreed: Change[] = [];
      for (const { change } of findings) {
        if (!change) continue;
        await requireIdle(obs);
        if (await confirm(change)) agreed.push(change);
      }
      await applyChanges(obs, agreed);
      return agreed;
    },
    undo: () => undoChanges(obs),
    close: () => obs.close(),
  };
}
