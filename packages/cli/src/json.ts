// What --json prints. Each exported type is the source of a JSON Schema in the package's `schemas` folder, with its
// comments as the descriptions. A later version may add members; it never takes one away or changes its meaning.

import type { CompositeReport } from '@studioswing/analogue';
import type {
  BitRate,
  Calibration,
  ColourDescription,
  DisplayCurve,
  FilterTemplate,
  IntegerMatrix,
  QuantisationNoise,
  Signal,
  System,
  SystemTiming,
  TemplateCheck,
} from '@studioswing/core';
import type { Tolerance } from '@studioswing/core/internal';
import type { FilterGraph } from '@studioswing/ffmpeg';
import type { Fixes, Report } from '@studioswing/measure';
import type { Tally } from '@studioswing/measure/internal';
import type { Change, Examination, Undone } from '@studioswing/obs';
import type { SdiFinding, SdiPlace, SdiReport } from '@studioswing/sdi';
import type { DiagnosisReport } from './diagnose/diagnosis-report.js';
import type { TargetStep } from './display/text.js';
import type { HostReport } from './doctor/hosts.js';
import type { FileFacts } from './figures/file-facts.js';

interface Versioned {
  readonly version: 1;
}

interface AboutFile extends Versioned {
  readonly file: string;
}

/** One line of `check`, `diagnose` or `gst`. Only a diagnosis has `subject`, `card`, `area`, `fixes` and `notes`. */
export interface FindingsJson extends Report, Partial<Omit<DiagnosisReport, keyof Report>> {}

/** The merged lines of `check`. */
export interface ReportJson extends Versioned, Tally {
  readonly reports: readonly FindingsJson[];
}

interface ObsExamination extends AboutFile, Examination {
  /** With `--fix --yes`: the changes that were made. */
  readonly fixed?: readonly Change[];
}

interface ObsUndone extends Versioned {
  readonly undone: readonly Undone[];
}

/** What is wrong with a running OBS; or with `--undo`, what was put back. */
export type ObsDoctorJson = ObsExamination | ObsUndone;

interface SdiReportedFinding extends Pick<SdiFinding, 'code' | 'severity'> {
  readonly message: string;
  readonly evidence: {
    readonly count: number;
    /** The first few. */
    readonly faults: readonly (Partial<SdiPlace> & { readonly message: string })[];
  };
  readonly fixes: Fixes;
}

/** What a stream of BT.656 or HD-SDI words is, and what is wrong with it. */
export interface SdiInspectJson
  extends AboutFile, Pick<SdiReport, 'packing' | 'depth' | 'frames' | 'lines' | 'signal' | 'ancillary'> {
  readonly system: string;
  /** The other systems with the same words, which differ only in their clock. */
  readonly alike: readonly string[];
  readonly findings: readonly SdiReportedFinding[];
}

/** The levels, times and test lines of an analogue signal. */
export interface CompositeMeasureJson extends AboutFile, Omit<CompositeReport, 'traces'> {}

/** A stock FFmpeg graph. */
export interface FilterJson extends Versioned, FilterGraph {
  /** With `--output` or `--shell`: FFmpeg's arguments, and the whole command as that shell needs it. */
  readonly args?: readonly string[];
  readonly command?: string;
}

/** Which hosts are installed. */
export interface DoctorJson extends Versioned {
  readonly hosts: readonly HostReport[];
}

interface SystemList extends Versioned {
  readonly systems: readonly System[];
}

interface SystemFacts extends Versioned {
  readonly system: System;
  readonly timing: SystemTiming;
  readonly bitRates: readonly BitRate[];
  readonly quantisationNoise: readonly (QuantisationNoise & { readonly depth: number })[];
  /** For 720p50: the limits of its tri-level sync, in periods of the luma clock, and `syncLevel` in millivolts. */
  readonly sync?: Readonly<Record<string, Tolerance>>;
}

/** Every system, one system, or one file. */
export type InfoJson = SystemList | SystemFacts | (Versioned & FileFacts);

/** One colour in every notation. */
export interface ColourJson extends Versioned, ColourDescription {}

/** An integer matrix for each length of coefficient. */
export interface CoefficientsJson extends Versioned {
  readonly matrices: readonly IntegerMatrix[];
}

interface Display extends Versioned {
  readonly curve: 'bt1886' | 'crt';
  readonly target: Pick<DisplayCurve, 'white' | 'black' | 'lift'>;
}

interface DisplayTargets extends Display {
  readonly steps: readonly TargetStep[];
}

interface DisplayReadings extends Display, Pick<Calibration, 'steps' | 'effectiveGamma' | 'targetGamma'> {}

/** What each grey should measure; or given readings, how they differ from that. */
export type DisplayJson = DisplayTargets | DisplayReadings;

/** The test signals. */
export interface GenerateJson extends Versioned {
  readonly signals: readonly Pick<Signal, 'name' | 'aliases' | 'purpose' | 'fault' | 'systems'>[];
}

interface TemplateList extends Versioned {
  readonly templates: readonly FilterTemplate[];
}

interface TemplateVerdict extends Versioned, TemplateCheck, Pick<FilterTemplate, 'verified'> {
  readonly template: string;
}

/** The limits of filter templates; or given a filter, how it stands against one. */
export type TemplateJson = TemplateList | TemplateVerdict;
