// What `check` says of tags and limits, set beside what the pixels show of the chain.

import type { ColourTags } from '@studioswing/core';
import { type Check, type Checker, createChecker } from '../check/checker.js';
import { type Finding, type FindingCode, isFault } from '../findings/finding.js';
import type { RepairStep } from '../findings/repair.js';
import { type Diagnosis, hasSurround } from './diagnosis.js';
import type { RecordedFrame, Recording } from './recording.js';

/** Checks the frames of a recording that are read for its diagnosis. */
export class SideCheck {
  private checker: Checker | undefined;
  private readonly recording: Recording;

  constructor(recording: Recording) {
    this.recording = recording;
  }

  add(frame: RecordedFrame): void {
    this.checker ??= createChecker(frame.format, { rate: this.recording.rate });
    this.checker.add(frame, frame.time);
  }

  async result(): Promise<Check | undefined> {
    return this.checker?.result(await this.recording.storedTags?.());
  }
}

/** The most of the picture that the card's own outer steps, and an encoder's ringing, put over each limit. */
const cardsShare: Partial<Record<FindingCode, number>> = {
  'illegal-levels': 0.05,
  'out-of-gamut': 0.05,
  'reserved-codes': 0.005,
};

/** Footage shows these without any help from its source. */
const seenInFootage: readonly FindingCode[] = ['field-order', 'depth-truncated'];

/** Why an excursion is no fault of its own, if it is not. */
function excuseFor(
  finding: Finding,
  { subject, area, findings, repair: { format } }: Diagnosis,
  inherited: boolean,
): string | undefined {
  if (findings.some(({ severity }) => severity === 'error')) return 'the faults of colour explain this';
  if (inherited) return 'the original has this too';
  if (subject === 'bars') return 'bars have such levels of their own';
  if (hasSurround(area, format)) return 'the rest of the scene may be the cause';
  if (subject === 'reference') return undefined;
  const share = 'worstShare' in finding.evidence ? finding.evidence.worstShare : 0;
  return share <= (cardsShare[finding.code] ?? 0) ? "the card's steps beyond black and white explain this" : undefined;
}

function tagsSetBy(steps: readonly RepairStep[]): Partial<ColourTags> {
  return Object.assign({}, ...steps.map((step) => (step.kind === 'retag' ? step.tags : {}))) as Partial<ColourTags>;
}

/** Adds a check's findings to a diagnosis. `original` is the check of the source, if there is one. */
export function withChecks(diagnosis: Diagnosis, check: Check | undefined, original?: Check): Diagnosis {
  const { format, steps } = diagnosis.repair;
  const { matrix, range, primaries, transfer } = format;
  // The tags to write are those that the pixels bear out, whatever a player or a container would have.
  const retag: RepairStep = { kind: 'retag', tags: { matrix, range, primaries, transfer, ...tagsSetBy(steps) } };

  const added = (check?.findings ?? []).flatMap((finding): Finding[] => {
    const inherited = original?.findings.some(({ code }) => code === finding.code) ?? false;
    if (finding.code === 'tags-missing' || finding.code === 'tags-conflict') {
      return [{ ...finding, repair: { format, steps: [retag] } }];
    }
    if (!(finding.code in cardsShare)) {
      return original && !inherited && seenInFootage.includes(finding.code) ? [finding] : [];
    }
    const excuse = excuseFor(finding, diagnosis, inherited);
    if (excuse === undefined) return [finding];
    if (!isFault(finding)) return [];
    const message = `${finding.message.replace(/(; the wrong range explains this)?\.$/, '')}; ${excuse}.`;
    return [{ ...finding, severity: 'info', message, repair: { format, steps: [] } }];
  });

  const more = [...new Set(added.filter(isFault).flatMap(({ repair }) => repair.steps))];
  const kept = more.includes(retag) ? steps.filter(({ kind }) => kind !== 'retag') : steps;
  return {
    ...diagnosis,
    findings: [...diagnosis.findings, ...added],
    repair: { format, steps: [...kept, ...more] },
    timeline: check?.timeline,
  };
}
