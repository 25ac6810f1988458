// A field is most like those that are next to it in time. So weave each field with the other field of its own frame,
// and with that of the frame before, and see which weave has the least combing.
import { type Frame, pixelFormats, type Scan, type VideoFormat } from '@studioswing/core';
import { isInterlaced } from '@studioswing/core/internal';
import type { Finding } from '../findings/finding.js';
import { counted } from '../findings/report.js';
import { createRowReader, type RowReader } from '../sampling/row-reader.js';
import { FrameSpans, type Moment } from './frame-spans.js';

const [mostColumns, mostBands] = [128, 56];

/** A change of fewer 8-bit codes than this may be noise. */
const leastChange = 8;
const fewestMovingSamples = 12;
const fewestFrames = 3;

/** How much more one weave must comb than another, to count as worse. */
const clearly = 1.3;

/** Three rows in a row. The middle one is of one field, and the outer two are of the other. */
type Band = readonly [above: Int32Array, middle: Int32Array, below: Int32Array];

/** The combing of moving samples when the middle row is woven with the outer rows of its own frame, and across frames. */
function addCombing(now: Band, before: Band, threshold: number, sums: Float64Array, middleIsTop: boolean): void {
  const [[above, middle, below], [oldAbove, oldMiddle, oldBelow]] = [now, before];
  let [own, newMiddle, newOuter, moving] = [0, 0, 0, 0];
  for (let x = 0; x < middle.length; x++) {
    const outer = above[x] + below[x];
    const oldOuter = oldAbove[x] + oldBelow[x];
    if (Math.abs(outer - oldOuter) + 2 * Math.abs(middle[x] - oldMiddle[x]) < 2 * threshold) continue;
    own += (Math.abs(outer - 2 * middle[x]) + Math.abs(oldOuter - 2 * oldMiddle[x])) / 2;
    newMiddle += Math.abs(oldOuter - 2 * middle[x]);
    newOuter += Math.abs(outer - 2 * oldMiddle[x]);
    moving++;
  }
  sums[0] += own;
  sums[middleIsTop ? 1 : 2] += newMiddle;
  sums[middleIsTop ? 2 : 1] += newOuter;
  sums[3] += moving;
}

function scanOf([own, newTop, newBottom, moving]: Float64Array): Scan | undefined {
  const [nearer, farther] = [Math.min(newTop, newBottom), Math.max(newTop, newBottom)];
  if (moving < fewestMovingSamples) return undefined;
  if (nearer > clearly * own && (farther < clearly * nearer || nearer > clearly ** 2 * own)) return 'progressive';
  // Neighbouring fields are equally far apart in time, within a frame and across two.
  if (farther < clearly * Math.max(own, nearer) || own > 2 * nearer) return undefined;
  return newTop < newBottom ? 'tff' : 'bff';
}

const scanWords = { progressive: 'progressive', tff: 'top field first', bff: 'bottom field first' };

export class FieldOrder {
  readonly #format: VideoFormat;
  readonly #read: RowReader;
  readonly #tops: readonly number[];
  readonly #threshold: number;
  readonly #votes = { progressive: new FrameSpans(), tff: new FrameSpans(), bff: new FrameSpans() };
  #bands: (readonly Band[])[];
  #previous?: number;

  constructor(format: VideoFormat) {
    const { family, depth } = pixelFormats[format.pixelFormat];
    const [columns, room] = [Math.min(mostColumns, format.width), format.height - 2];
    const count = Math.max(0, Math.min(mostBands, room));
    const row = (): Int32Array => new Int32Array(columns);
    this.#format = format;
    this.#read = createRowReader(format, family === 'rgb' ? 1 : 0, columns, 0.5);
    this.#tops = Array.from({ length: count }, (_, band) => Math.floor(((band + 0.5) * room) / count));
    this.#threshold = leastChange * 2 ** (depth - 8);
    this.#bands = [0, 1].map(() => this.#tops.map(() => [row(), row(), row()]));
  }

  add(frame: Frame, moment: Moment): void {
    const [now, before] = (this.#bands = this.#bands.reverse());
    const sums = new Float64Array(4);
    this.#tops.forEach((top, band) => {
      now[band].forEach((codes, row) => this.#read(frame, top + row, codes));
      addCombing(now[band], before[band], this.#threshold, sums, top % 2 === 1);
    });
    const scan = this.#previous === moment.index - 1 && scanOf(sums);
    if (scan) this.#votes[scan].add(moment);
    this.#previous = moment.index;
  }

  /** Undefined if there was too little motion to tell. */
  judge(): Finding<'field-order'>[] | undefined {
    const format = this.#format;
    const { progressive, tff, bff } = this.#votes;
    const order = tff.frames > bff.frames ? 'tff' : 'bff';
    const [most, fewest] = [Math.max(tff.frames, bff.frames), Math.min(tff.frames, bff.frames)];
    // Film with pulldown shows its order in only some frames.
    const showsOrder = most >= fewestFrames && most > 4 * fewest && 2 * most > progressive.frames;
    if (!showsOrder && progressive.frames < fewestFrames) return undefined;
    const measured = showsOrder ? order : 'progressive';
    if (measured === format.scan || (!showsOrder && !isInterlaced(format))) return [];

    const { frames, timeRanges } = this.#votes[measured];
    const flag = format.scan === 'unknown' ? 'no order is flagged' : `it is flagged ${scanWords[format.scan]}`;
    const effect = !showsOrder
      ? 'a player may deinterlace it, and lose detail for nothing'
      : isInterlaced(format)
        ? 'motion will jump back and forth'
        : 'moving edges will show combs';
    return [
      {
        code: 'field-order',
        severity: showsOrder ? 'warning' : 'info',
        message: `The motion in ${counted(frames, 'frame')} is ${scanWords[measured]}, but ${flag}: ${effect}.`,
        evidence: { tagged: format.scan, measured, timeRanges },
        repair: { format, steps: [{ kind: 'set-field-order', scan: measured }] },
      },
    ];
  }
}
