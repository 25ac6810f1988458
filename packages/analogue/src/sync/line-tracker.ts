import { pulseAt } from '../composite/line-plan.js';
import { lineDuration, type Raster } from '../composite/standards.js';
import { clamp, sum } from '../dsp/arithmetic.js';
import { smoothing } from '../dsp/filters.js';
import type { Lock } from './acquisition.js';
import { correction, newShare } from './follow.js';

/** A weighted mean over part of a line, which starts `offset` samples after a given one. */
interface Window {
  readonly offset: number;
  readonly weights: Float64Array;
}

/** A line is misplaced if it has sync, but not the broad pulse that its number calls for. */
export type Tracking = 'found' | 'missing' | 'misplaced';

/** Microseconds either side of where an edge is due. */
const searchRange = 3;
/** The share by which the line period may move from what it was when sync was found. */
const pullRange = 0.01;

/** Follows the timing and the levels of sync from line to line, and runs on by itself where there is none. */
export class LineTracker {
  readonly raster: Raster;
  /** The line that is due, and the place of its 0H in the heap. */
  line: number;
  position: number;
  period: number;
  blanking: number;
  syncDepth: number;
  /** Mean square, in the sync tip. */
  noisePower = 0;

  readonly #heap: Float32Array;
  readonly #firstPeriod: number;
  readonly #microsecond: number;
  readonly #windows: Record<'edge' | 'tip' | 'porch' | 'broad', Window>;
  /** How far noise of one sync depth would move an edge, in samples. */
  readonly #jitter: number;
  #edges = 0;
  #levels = 0;

  constructor(heap: Float32Array, lock: Lock) {
    ({ raster: this.raster, line: this.line, position: this.position, period: this.period } = lock);
    [this.blanking, this.syncDepth] = [lock.blanking, lock.blanking - lock.tip];
    this.#heap = heap;
    this.#firstPeriod = lock.period;
    this.#microsecond = lock.period / lineDuration(lock.raster);
    const window = (from: number, to: number): Window => {
      const [offset, last] = [from, to].map((time) => Math.sign(time) * Math.round(Math.abs(time) * this.#microsecond));
      return { offset, weights: Float64Array.from(smoothing(last - offset + 1)) };
    };
    const porch = window(this.raster.syncWidth + 0.5, this.raster.pictureStart - 0.4);
    this.#windows = { edge: window(-0.5, 0.5), tip: window(1, 3.7), porch, broad: window(14, 16) };
    const edge = [...this.#windows.edge.weights];
    this.#jitter = Math.sqrt(sum(edge.map((weight) => weight ** 2))) / Math.max(...edge);
  }

  /** Corrects the timing and the levels from the line that is due. It says whether that line's sync was as expected. */
  track(): Tracking {
    const edge = this.#findEdge();
    const pulse = pulseAt(this.raster, 2 * this.line - 2);
    if (edge === undefined || (pulse === 'line' && !this.#followLevels(Math.round(edge)))) return 'missing';

    const error = edge - this.position;
    const deviation = (this.#jitter * Math.sqrt(this.noisePower)) / this.syncDepth;
    this.position += correction(error, deviation, newShare(this.#edges, 0.1));
    // A jump in timing, as when a tape machine changes heads, says nothing of the line rate.
    const limit = 0.02 * this.#microsecond;
    const period = this.period + (this.#edges++ > 2 ? 0.004 * clamp(error, -limit, limit) : 0);
    this.period = clamp(period, (1 - pullRange) * this.#firstPeriod, (1 + pullRange) * this.#firstPeriod);

    const isBroad = this.#mean('broad', Math.round(edge)) < this.blanking - this.syncDepth / 2;
    return pulse === 'broad' && !isBroad ? 'misplaced' : 'found';
  }

  /** Moves on by whole lines, or back. */
  advance(lines = 1): void {
    const { totalLines } = this.raster.system;
    this.position += lines * this.period;
    this.line = ((((this.line - 1 + lines) % totalLines) + totalLines) % totalLines) + 1;
  }

  #mean(name: 'edge' | 'tip' | 'porch' | 'broad', at: number): number {
    const { offset, weights } = this.#windows[name];
    let total = 0;
    for (let n = 0; n < weights.length; n++) total += weights[n] * this.#heap[at + offset + n];
    return total;
  }

  /** The nearest fall through the half-way level. */
  #findEdge(): number | undefined {
    const half = this.blanking - this.syncDepth / 2;
    let at = Math.floor(this.position);
    let level = this.#mean('edge', at) - half;
    const direction = level > 0 ? 1 : -1;
    for (let steps = searchRange * this.#microsecond; steps > 0; steps--) {
      const next = this.#mean('edge', at + direction) - half;
      if (next > 0 !== level > 0) {
        const isPulse = this.#mean('edge', at + Math.round(1.1 * this.#microsecond)) < half;
        return isPulse ? at + (direction * level) / (level - next) : undefined;
      }
      [at, level] = [at + direction, next];
    }
    return undefined;
  }

  /** Levels that are far from the last line's are a dropout, and are not followed. */
  #followLevels(edge: number): boolean {
    const [tip, porch] = [this.#mean('tip', edge), this.#mean('porch', edge)];
    const [offsetError, depthError] = [porch - this.blanking, porch - tip - this.syncDepth];
    if (Math.max(Math.abs(offsetError), Math.abs(depthError)) > 0.3 * this.syncDepth) return false;

    const { offset, weights } = this.#windows.tip;
    let power = 0;
    for (let n = 0; n < weights.length; n++) power += weights[n] * (this.#heap[edge + offset + n] - tip) ** 2;
    this.blanking += newShare(this.#levels, 0.2) * offsetError;
    this.syncDepth += newShare(this.#levels, 0.02) * depthError;
    this.noisePower += newShare(this.#levels++, 0.05) * (power - this.noisePower);
    return true;
  }
}
