import {
  copyFrame,
  createFrame,
  type Fraction,
  type Frame,
  guessColour,
  pixelFormats,
  planLegalize,
  type StoredTags,
  type VideoFormat,
} from '@studioswing/core';
import { lumaWeights } from '@studioswing/core/internal';
import { createAnalyser } from '@studioswing/engine/internal';
import type { Finding, NotMeasured } from '../findings/finding.js';
import { rounded } from '../reading/statistics.js';
import { judgeDepth } from './depth.js';
import { FieldOrder } from './field-order.js';
import { Histogram } from './histogram.js';
import { LimitWatch } from './limits.js';
import { judgeRange } from './range.js';
import { conflictingTags, missingTags } from './tags.js';
import { Timeline, type TimelinePoint } from './timeline.js';

/** The options of `createChecker`. */
export interface CheckOptions {
  /** `r103` (the default) or `nominal`. Either way, EBU R 103's filters and its rule of 1% apply. */
  readonly limits?: string;
  /** Frames a second, which says how long a frame lasts. The default is 25. */
  readonly rate?: Fraction;
  /** Keep a copy of the most telling frame, as the result's `picture`. */
  readonly keepPicture?: boolean;
}

/** What the frames so far have shown. */
export interface Check {
  readonly frames: number;
  /** In seconds. */
  readonly duration: number;
  readonly findings: readonly Finding[];
  /** What this footage cannot show, each with the reason. */
  readonly notMeasured: readonly NotMeasured[];
  /** Levels against time, in at most 512 points. */
  readonly timeline: readonly TimelinePoint[];
  /** The frame with the most outside the limits or, failing that, with the most contrast. */
  readonly picture?: { readonly frame: Frame; readonly index: number };
}

/** Checks footage of one format, frame by frame, in memory that does not grow. */
export interface Checker {
  /** A frame to fill and add again and again. It is read without a copy. */
  readonly input: Frame;
  /** `time` is in seconds. Without it, frames follow one another at the rate. */
  add(frame: Frame, time?: number): void;
  /** `storedTags` are a file's tags in each place that holds them, which may disagree. */
  result(storedTags?: StoredTags): Check;
}

/** A new picture is kept only if it is this much more telling, so that a slow drift does not copy every frame. */
const worthKeeping = 1.1;

/** When the range is misread, what lies outside the limits is not the fault, and to legalise it would do harm. */
function explainedBy(cause: Finding, effect: Finding): Finding {
  const message = `${effect.message.replace(/( \(.*\))?\.$/, '')}; the wrong range explains this.`;
  return { ...effect, severity: 'info', message, repair: cause.repair };
}

/** Checks tags, range, levels, gamut, reserved codes, depth and field order. `tagged` has nothing guessed. */
export function createChecker(tagged: VideoFormat, options: CheckOptions = {}): Checker {
  const { limits = 'r103', rate = { num: 25, den: 1 }, keepPicture = false } = options;
  const { format } = guessColour(tagged);
  const hasGamut = format.matrix === 'rgb' || Object.hasOwn(lumaWeights, format.matrix);
  // Levels do not depend on the matrix, so any will serve in place of one that cannot be decoded.
  const plan = planLegalize(hasGamut ? format : { ...format, matrix: 'bt709' }, { limits });
  const analyser = createAnalyser(plan);
  const histogram = new Histogram(format, format.matrix === 'rgb' ? [0, 1, 2] : [0]);
  const chromaHistogram = plan.chroma && new Histogram(format, [1, 2]);
  const fieldOrder = new FieldOrder(format);
  const [limitWatch, timeline] = [new LimitWatch({ ...plan, format }), new Timeline()];
  let [frames, duration, greatestInterest] = [0, 0, -1];
  let picture: Check['picture'];

  function add(frame: Frame, time = duration): void {
    const measured = analyser.analyse(frame);
    const levels = hasGamut ? measured : { ...measured, outOfGamut: 0 };
    const moment = { index: frames++, start: time, end: (duration = time + rate.den / rate.num) };
    histogram.add(frame);
    chromaHistogram?.add(frame);
    fieldOrder.add(frame, moment);
    limitWatch.add(levels, moment);

    const lumas = plan.chroma ? levels.components.slice(0, 1) : levels.components;
    const [min, max] = [Math.min(...lumas.map((each) => each.min)), Math.max(...lumas.map((each) => each.max))];
    const outside = Math.max(levels.outOfGamut, ...lumas.map(({ illegal }) => illegal));
    timeline.add({ min, max, outside: outside / (format.width * format.height) }, moment);

    const interest = outside + (max - min) / histogram.counts.length;
    if (!keepPicture || interest <= worthKeeping * greatestInterest) return;
    greatestInterest = interest;
    picture = { frame: picture?.frame ?? createFrame(format), index: moment.index };
    copyFrame(frame, picture.frame);
  }

  function result(storedTags: StoredTags = {}): Check {
    const [range] = frames > 0 ? judgeRange(format, histogram.counts, chromaHistogram?.counts) : [];
    const isExpanded = range?.code === 'range-expanded';
    const [depth, fields] = [judgeDepth(format, histogram.counts), fieldOrder.judge()];
    const findings = [
      ...conflictingTags(tagged, storedTags),
      ...(range ? [range] : []),
      ...missingTags(tagged, isExpanded ? 'full' : undefined),
      ...limitWatch.findings().map((finding) => (isExpanded ? explainedBy(range, finding) : finding)),
      ...(depth ?? []),
      ...(fields ?? []),
    ];
    const notMeasured: NotMeasured[] = [];
    if (!hasGamut) {
      notMeasured.push({ codes: ['out-of-gamut'], reason: `the ${format.matrix} matrix cannot be decoded` });
    }
    if (!depth && pixelFormats[format.pixelFormat].depth > 8) {
      notMeasured.push({ codes: ['depth-truncated'], reason: 'the pictures have too few levels' });
    }
    if (!fields && frames > 1) notMeasured.push({ codes: ['field-order'], reason: 'there is too little motion' });
    return { frames, duration: rounded(duration, 3), findings, notMeasured, timeline: [...timeline.points], picture };
  }
  return { input: analyser.input, add, result };
}
