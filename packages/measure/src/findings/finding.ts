import type { EvidenceByCode } from './evidence.js';
import type { Repair } from './repair.js';

/** The kind of a finding, such as `matrix-mismatch`. A later release may add more. */
export type FindingCode = keyof EvidenceByCode;

/** `info` is worth knowing, and is no fault. */
export type Severity = 'error' | 'warning' | 'info';

/** One thing found in a recording. Testing `code` narrows `evidence`. */
export type Finding<Code extends FindingCode = FindingCode> = {
  [Each in Code]: {
    readonly code: Each;
    readonly severity: Severity;
    /** One plain sentence. */
    readonly message: string;
    readonly evidence: EvidenceByCode[Each];
    readonly repair: Repair;
  };
}[Code];

/** Faults that a recording could not show, whether or not they are there. */
export interface NotMeasured {
  readonly codes: readonly FindingCode[];
  /** Reads on from "because". */
  readonly reason: string;
}

/** What to do about a finding in one host. */
export interface Fix {
  /** Sentences: the setting that removes the cause, then anything to know about the repair. */
  readonly steps: readonly string[];
}

/** What to do about a finding in FFmpeg. */
export interface FfmpegFix extends Fix {
  /** A graph for `-vf` that repairs the recording. */
  readonly filter?: string;
  /** A graph for `-af`. */
  readonly audioFilter?: string;
  /** A whole command line, where that does better than a filter: a retag that does not re-encode. */
  readonly command?: string;
}

/** What to do about a finding in GStreamer. */
export interface GstreamerFix extends Fix {
  /** A piece of a launch line that repairs the video. */
  readonly elements?: string;
}

/** A finding's fix in each host that has one. */
export interface Fixes {
  readonly ffmpeg?: FfmpegFix;
  readonly gstreamer?: GstreamerFix;
  readonly obs?: Fix;
}

/** A finding as it is reported: its repair has been put in each host's terms. */
export type ReportedFinding<Code extends FindingCode = FindingCode> = {
  [Each in Code]: Omit<Finding<Each>, 'repair'> & { readonly fixes: Fixes; readonly lost?: string };
}[Code];

/** Every code, with a heading for people to read. */
export const findingTitles: Readonly<Record<FindingCode, string>> = {
  'matrix-mismatch': 'Wrong colour matrix',
  'range-compressed': 'Washed out',
  'range-expanded': 'Crushed and clipped',
  'transfer-shift': 'Wrong transfer curve',
  'primaries-shift': 'Wrong primaries',
  tint: 'Tinted neutrals',
  'chroma-shift': 'Colour out of place',
  'channels-swapped': 'Channels swapped',
  'field-chroma': 'Colour mixed across fields',
  'field-order': 'Wrong field order',
  'depth-truncated': 'Fewer bits than claimed',
  aspect: 'Wrong shape',
  cropped: 'Edges lost',
  orientation: 'Turned or mirrored',
  'frames-dropped': 'Frames dropped',
  'frames-repeated': 'Frames repeated',
  'av-offset': 'Sound out of step',
  'tags-missing': 'Tags missing',
  'tags-conflict': 'Tags in conflict',
  'illegal-levels': 'Illegal levels',
  'out-of-gamut': 'Out of gamut',
  'reserved-codes': 'Reserved codes',
  unexplained: 'Unexplained damage',
};

export function isFault({ severity }: { readonly severity: Severity }): boolean {
  return severity !== 'info';
}

const severities: readonly Severity[] = ['error', 'warning', 'info'];

/** The gravest first. Findings of one severity keep their order. */
export function gravestFirst<Item extends { readonly severity: Severity }>(findings: readonly Item[]): Item[] {
  return severities.flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}
