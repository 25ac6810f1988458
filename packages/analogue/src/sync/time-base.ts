import { oneVolt } from '../capture/sample-formats.js';
import { Dsp, type Row } from '../dsp/dsp.js';
import { acquire, acquisitionSeconds, type Lock } from './acquisition.js';
import { LineTracker } from './line-tracker.js';
import { LockedFrame, type Purpose } from './locked-frame.js';

/** Samples taken in at a time: few enough to stay in the cache. */
const pieceLength = 1 << 15;
/** After this many lines with no sync, the signal is searched afresh. */
const linesBeforeSearch = 3;
/** What is kept before a line and needed after it, in lines: room to search for sync, and for the resampler. */
const lineMargin = 0.15;

/**
 * Turns a stream of samples into whole frames of locked lines. Where sync is missing it runs on at the last timing;
 * where sync comes back somewhere else, it takes up the new timing and line number.
 */
export class TimeBase {
  readonly #dsp: Dsp;
  readonly #sampleRate: number;
  readonly #gain: number;
  readonly #purpose: Purpose;
  readonly #staging: Row;
  readonly #searchLength: number;
  /** The samples held lie between these two places in the heap. */
  readonly #start: Row;
  #end: Row;

  #locked?: { tracker: LineTracker; readonly frame: LockedFrame };
  /** Whether the frame being filled has been so since its first line. */
  #isWhole = false;
  #hasStarted = false;
  /** Before the first lock: how many of the samples held have been searched in vain. */
  #searched = 0;
  #missedLines = 0;
  #wantsSearch = false;
  #linesToNextSearch = 0;

  constructor(sampleRate: number, invert: boolean, purpose: Purpose) {
    this.#searchLength = Math.ceil(acquisitionSeconds * sampleRate);
    // As much again is kept while there is no lock, and a little is read beyond each end.
    const [room, guard] = [2 * this.#searchLength + pieceLength, Math.ceil(sampleRate * 20e-6)];
    this.#dsp = new Dsp(room);
    [this.#sampleRate, this.#gain, this.#purpose] = [sampleRate, (invert ? -1 : 1) / oneVolt, purpose];
    this.#staging = this.#dsp.row(pieceLength / 2);
    this.#end = this.#start = this.#dsp.row(room + 2 * guard) + guard;
  }

  get isLocked(): boolean {
    return this.#locked !== undefined;
  }

  /** The frames that these samples complete. Each is overwritten by the next. */
  *push(samples: Int16Array): Generator<LockedFrame> {
    for (let at = 0; at < samples.length; at += pieceLength) {
      const piece = samples.subarray(at, at + pieceLength);
      this.#dsp.samples(this.#staging, piece.length).set(piece);
      this.#dsp.read(this.#end, this.#staging, 'signed', this.#gain, 0, piece.length);
      this.#end += piece.length;
      yield* this.#run(false);
    }
  }

  /** The frames that the end of the signal completes. */
  finish(): Generator<LockedFrame> {
    return this.#run(true);
  }

  *#run(isLast: boolean): Generator<LockedFrame> {
    const locked = this.#locked ?? this.#firstLock(isLast);
    if (!locked) return;
    const { totalLines } = locked.frame.raster.system;
    // The last line ends in its front porch, so a capture may stop a little short of it.
    const lines = isLast ? 0.98 : 1 + lineMargin;
    if (isLast) this.#dsp.heap.fill(locked.tracker.blanking, this.#end, this.#end + lineMargin * locked.tracker.period);

    while (locked.tracker.position + lines * locked.tracker.period <= this.#end) {
      if (this.#wantsSearch) {
        if (!isLast && this.#end - locked.tracker.position < this.#searchLength) break;
        const before = locked.tracker.line;
        locked.tracker = this.#search(locked.tracker);
        // The shorter way round to the new line number may pass line 1, forwards or back.
        const jump = locked.tracker.line - before;
        if (jump < -totalLines / 2) yield* this.#endFrame(locked.frame);
        if (Math.abs(jump) > totalLines / 2) this.#isWhole = this.#hasStarted && jump < 0;
        continue;
      }
      const { line } = locked.tracker;
      this.#takeLine(locked.tracker, locked.frame);
      // What comes before the signal is no frame, but a gap in it is.
      if (line === 1) this.#isWhole = this.#hasStarted || this.#missedLines === 0;
      if (line === totalLines) yield* this.#endFrame(locked.frame);
    }
    locked.tracker.position -= this.#dropBefore(locked.tracker.position - lineMargin * locked.tracker.period);
  }

  *#endFrame(frame: LockedFrame): Generator<LockedFrame> {
    if (!this.#isWhole) return;
    [this.#isWhole, this.#hasStarted] = [false, true];
    yield frame;
  }

  #takeLine(tracker: LineTracker, frame: LockedFrame): void {
    // A capture that starts on an edge holds only half of it.
    const result = frame.take(tracker, tracker.position - this.#start > 0.02 * tracker.period);
    this.#missedLines = result === 'missing' ? this.#missedLines + 1 : 0;
    const isLost = this.#missedLines >= linesBeforeSearch || result === 'misplaced';
    this.#wantsSearch = --this.#linesToNextSearch <= 0 && isLost;
  }

  #acquire(from: Row): Lock | undefined {
    const lock = acquire(
      this.#dsp.heap.subarray(from, Math.min(this.#end, from + this.#searchLength)),
      this.#sampleRate,
    );
    return lock && { ...lock, position: from + lock.position };
  }

  #firstLock(isLast: boolean): { tracker: LineTracker; readonly frame: LockedFrame } | undefined {
    const from = this.#start + this.#searched;
    if (!isLast && this.#end - from < this.#searchLength) return undefined;
    const lock = this.#acquire(from);
    if (!lock) {
      // A signal may start a field before the field sync that shows it.
      const next = from + (this.#searchLength >> 1);
      this.#searched = next - this.#dropBefore(next - this.#searchLength) - this.#start;
      return undefined;
    }
    const tracker = new LineTracker(this.#dsp.heap, lock);
    // Line 1 holds only sync, so a frame is whole even if the capture starts part of the way through it.
    tracker.advance(-Math.floor((lock.position - this.#start) / lock.period + 0.01));
    this.#isWhole = this.#searched === 0 && tracker.line === 2;
    return (this.#locked = {
      tracker,
      frame: new LockedFrame(this.#dsp, lock.raster, this.#sampleRate, this.#purpose),
    });
  }

  /** A tracker for the line nearest to where the old one stands, or the old one if there is no sync ahead. */
  #search(old: LineTracker): LineTracker {
    const lock = this.#acquire(Math.round(old.position));
    this.#wantsSearch = false;
    this.#linesToNextSearch = 100;
    if (lock?.raster !== old.raster) return old;
    const tracker = new LineTracker(this.#dsp.heap, lock);
    const linesBack = Math.floor((lock.position - old.position) / lock.period + lineMargin / 2);
    tracker.advance(-linesBack);
    this.#linesToNextSearch = linesBack + linesBeforeSearch;
    return tracker;
  }

  /** Returns how many samples were dropped. */
  #dropBefore(position: number): number {
    const count = Math.max(0, Math.min(Math.floor(position), this.#end) - this.#start);
    if (count > 0) this.#dsp.heap.copyWithin(this.#start, this.#start + count, this.#end);
    this.#end -= count;
    return count;
  }
}
