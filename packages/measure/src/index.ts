export type { EvidenceByCode, Orientation, TimeRange } from './findings/evidence.js';
export type {
  FfmpegFix,
  Finding,
  FindingCode,
  Fix,
  Fixes,
  GstreamerFix,
  NotMeasured,
  ReportedFinding,
  Severity,
} from './findings/finding.js';
export type { Repair, RepairStep } from './findings/repair.js';
export type { Report } from './findings/report.js';
export { createScope, type Scope, type ScopeOptions } from './scopes/scope.js';
export type { ScopeType } from './scopes/scope-types.js';
export { card } from './card/card.js';
export type { CardIdentity } from './card/identity.js';
export { createDiagnoser, type Diagnoser } from './diagnosis/diagnoser.js';
export type { Diagnosis } from './diagnosis/diagnosis.js';
export { diagnose } from './diagnosis/diagnose.js';
export type { DiagnoseOptions, RecordedFrame, Recording } from './diagnosis/recording.js';
export { type Check, type Checker, type CheckOptions, createChecker } from './check/checker.js';
export type { TimelinePoint } from './check/timeline.js';
