import type { VideoFormat } from '@studioswing/core';
import type { Box } from '@studioswing/core/internal';
import type { CardIdentity } from '../card/identity.js';
import type { TimelinePoint } from '../check/timeline.js';
import type { Finding, NotMeasured } from '../findings/finding.js';
import type { Repair } from '../findings/repair.js';
import { rounded } from '../reading/statistics.js';
import type { ColourVerdict } from './colour/judge-colour.js';
import { joinVerdicts, repairOf, type Verdict } from './verdict.js';

/** What the pixels and the sound of a recording say about the chain that it came through. */
export interface Diagnosis {
  /** What was found in the recording, and measured. */
  readonly subject: 'card' | 'bars' | 'reference';
  /** The same for people to read: `the card, made as 1280x720 ...`. */
  readonly description: string;
  /** What the card says of itself, if that could be read. */
  readonly card?: CardIdentity;
  /** Where the subject lies, in pixels. Part of it may lie beyond the picture. */
  readonly area: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
  /** Faults of colour are in the order in which to repair them: the last to happen comes first. */
  readonly findings: readonly Finding[];
  /** Repairs all that can be repaired, at once. */
  readonly repair: Repair;
  readonly notMeasured: readonly NotMeasured[];
  /** Sentences about things that are no fault. */
  readonly notes: readonly string[];
  /** Levels against time, over the frames that were measured. Only `diagnose` gives it. */
  readonly timeline?: readonly TimelinePoint[];
}

type Subject = Pick<Diagnosis, 'subject' | 'description' | 'card'> & { readonly area: Box };

/** Whether there is more to the picture than the subject: borders, or the rest of a scene. */
export function hasSurround(area: Box, { width, height }: VideoFormat): boolean {
  return area.width * area.height < 0.95 * width * height;
}

/** A fault that came before the surround was added is not in it, and its repair puts the opposite fault there. */
function surroundNotes({ subject, area }: Subject, format: VideoFormat, { steps = [] }: ColourVerdict): string[] {
  // Bars are found as one row of a larger pattern.
  if (subject === 'bars' || steps.length === 0 || !hasSurround(area, format)) return [];
  return [
    'The repairs of colour change the whole picture. If the borders or the rest of the scene look right, repair the source alone.',
  ];
}

export function assemble(
  subject: Subject,
  format: VideoFormat,
  colour: ColourVerdict,
  others: readonly Verdict[],
): Diagnosis {
  const [x, y, width, height] = (['x', 'y', 'width', 'height'] as const).map((side) => rounded(subject.area[side]));
  const steps = joinVerdicts(others).findings.flatMap(({ severity, repair }) =>
    severity === 'info' ? [] : repair.steps,
  );
  return {
    ...subject,
    area: { x, y, width, height },
    ...joinVerdicts([colour, ...others, { notes: surroundNotes(subject, format, colour) }]),
    repair: repairOf(format, [...(colour.steps ?? []), ...steps]),
  };
}
