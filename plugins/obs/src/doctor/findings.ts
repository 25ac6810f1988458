import type { ReportedFinding } from '@studioswing/measure';
import type { CorrectionOptions } from '../corrections/correction.js';

export type SettingValue = string | number;

/** One alteration to OBS, with what it takes to reverse it. */
export type Change = {
  /** What changes, in the words of OBS's menus. */
  readonly description: string;
} & (
  | { readonly kind: 'output'; readonly key: string; readonly from: string; readonly to: string }
  | {
      readonly kind: 'source';
      readonly source: string;
      readonly key: string;
      readonly from: SettingValue;
      readonly to: SettingValue;
    }
  | { readonly kind: 'lut'; readonly source: string; readonly filter: string; readonly correction: CorrectionOptions }
);

/** A finding about a running OBS. */
export type ObsFinding = ReportedFinding & {
  /** The source that it is about. A finding about the output has none. */
  readonly source?: string;
  /** What would put it right, if the doctor can do that itself. */
  readonly change?: Change;
};

/** The colour settings of the output, or of one source. */
export interface Reading {
  readonly source?: string;
  /** OBS's name for this kind of source, or `Output`; for a look at the card, `Picture` or `Test recording`. */
  readonly kind: string;
  /** Values by their labels, both as OBS shows them. */
  readonly settings: Readonly<Record<string, string>>;
  /** What could not be judged, or is worth knowing. */
  readonly remarks: readonly string[];
}

/** What the doctor found. */
export interface Examination {
  readonly readings: readonly Reading[];
  /** The gravest first. */
  readonly findings: readonly ObsFinding[];
  /** What a look at the card could not show, each with the reason. */
  readonly notMeasured: readonly string[];
}
