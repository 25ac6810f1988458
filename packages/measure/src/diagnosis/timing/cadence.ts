import type { VideoFormat } from '@studioswing/core';
import type { TimeRange } from '../../findings/evidence.js';
import type { Finding } from '../../findings/finding.js';
import { counted } from '../../findings/report.js';
import { rounded } from '../../reading/statistics.js';
import { repairOf, type Verdict } from '../verdict.js';

/** A frame of the recording, and which frame of the source it shows. */
export interface Tick {
  /** Its place among the frames examined. */
  readonly index: number;
  /** In seconds. */
  readonly time: number;
  readonly number: number;
}

/** So that memory stays flat. Later events are still counted. */
const mostRanges = 100;

class Events {
  count = 0;
  readonly timeRanges: TimeRange[] = [];

  add(count: number, { index, time }: Tick, duration: number): void {
    this.count += count;
    const last = this.timeRanges.at(-1);
    const range = { firstFrame: index, lastFrame: index, start: rounded(time, 3), end: rounded(time + duration, 3) };
    if (last?.lastFrame === index - 1 && range.start - last.end < duration) {
      this.timeRanges[this.timeRanges.length - 1] = { ...last, lastFrame: index, end: range.end };
    } else if (this.timeRanges.length < mostRanges) this.timeRanges.push(range);
  }
}

/** Follows the source's frame numbers through a recording, and counts those that are missing or come again. */
export class Cadence {
  private readonly dropped = new Events();
  private readonly repeated = new Events();
  private previous: Tick | undefined;
  /** How many frames in a row have shown the same number. */
  private held = 1;
  /** Pairs of neighbouring frames, and the time between them in all. */
  pairs = 0;
  private elapsed = 0;
  private readonly sourceRate: number;

  constructor(sourceRate: number) {
    this.sourceRate = sourceRate;
  }

  /** The recording's frames a second. */
  get rate(): number {
    return this.pairs / this.elapsed;
  }

  /** At twice the source's rate, each frame is shown twice, and motion is as smooth as it was. */
  private get usualHold(): number {
    const ratio = this.rate / this.sourceRate;
    return Math.abs(ratio / Math.round(ratio) - 1) < 0.07 ? Math.round(ratio) : 1;
  }

  /** `carries` is how many of the source's frames are in one: two, if each field is from a frame of its own. */
  add(tick: Tick, carries = 1): void {
    const { previous } = this;
    this.previous = tick;
    // A number that goes back is a clip that has looped.
    if (!previous || tick.time <= previous.time || tick.number < previous.number) {
      this.held = 1;
      return;
    }
    this.pairs++;
    this.elapsed += tick.time - previous.time;
    const step = tick.number - previous.number;
    this.held = step === 0 ? this.held + 1 : 1;
    if (this.held > this.usualHold) this.repeated.add(1, tick, 1 / this.rate);
    if (step > carries) this.dropped.add(step - carries, tick, 1 / this.rate);
  }

  /** The next frame does not follow from the last. */
  interrupt(): void {
    this.previous = undefined;
  }

  verdict(format: VideoFormat, framesExamined: number): Verdict {
    const [source, own] = [this.sourceRate, this.rate].map((rate) => rounded(rate, 1));
    const rates = `the source runs at ${source} frames a second, and the recording at ${own}`;
    const finding = (
      code: 'frames-dropped' | 'frames-repeated',
      events: Events,
      what: string,
      byRate: boolean,
    ): Finding[] => {
      const { count, timeRanges } = events;
      const message = `${counted(count, 'frame')} ${count === 1 ? 'is' : 'are'} ${what} among the ${framesExamined} examined${byRate ? `: ${rates}` : ''}.`;
      const repair = repairOf(
        format,
        [],
        code === 'frames-dropped' ? 'The missing frames are not in the recording.' : undefined,
      );
      return count === 0
        ? []
        : [{ code, severity: 'warning', message, evidence: { count, framesExamined, timeRanges }, repair }];
    };
    return {
      findings: [
        ...finding('frames-dropped', this.dropped, 'missing', own < 0.97 * source),
        ...finding('frames-repeated', this.repeated, 'shown again', own > 1.03 * source && this.usualHold === 1),
      ],
      notes: this.usualHold > 1 ? [`Each frame is shown ${this.usualHold} times, which is no fault: ${rates}.`] : [],
    };
  }
}
