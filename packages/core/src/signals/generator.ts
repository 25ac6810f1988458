import { StudioswingError } from '../error.js';
import { createFrame, type Frame, frameBytes, wrapFrame } from '../format/frame.js';
import type { Fraction, VideoFormat } from '../format/video-format.js';
import type { Plan } from '../plan/plan.js';
import { runReference } from '../reference/reference.js';
import { findSignal } from './catalogue.js';
import { clocksAt, holds } from './conditions.js';
import { type Drawing, layOut } from './drawing.js';
import type { Mark } from './marks.js';
import type { SignalOptions } from './output.js';
import { RowRenderer } from './render.js';
import type { Signal } from './signal.js';
import { soundOfFrame } from './tones.js';

type ConverterFactory = (plan: Plan) => { convert(input: Frame): Frame };

/** The options of `createGenerator`. */
export interface GeneratorOptions extends SignalOptions {
  /**
   * Give `createConverter` from `@studioswing/engine` for the card in a subsampled format, or a BT.801 signal outside
   * 4:2:2. Those need a conversion, and the default is the reference: the same bytes, but slowly.
   */
  readonly createConverter?: ConverterFactory;
}

/** A signal's frames, in any order. */
export interface SignalGenerator {
  readonly format: VideoFormat;
  readonly rate: Fraction;
  /** Whether there is anything to hear. */
  readonly hasSound: boolean;
  /** Frame `index`, from 0. While the picture stays the same, so does the object: copy it before you draw on it. */
  frame(index: number): Frame;
  /** The sound of frame `index`: one channel at 48 kHz. */
  sound(index: number): Int16Array;
}

const referenceConverter: ConverterFactory = (plan) => ({ convert: (input) => runReference(plan, input) });

function checkedIndex(index: number): number {
  if (Number.isSafeInteger(index) && index >= 0) return index;
  throw new StudioswingError('invalid-option', `There is no frame ${index}.`, 'Frames count from 0.');
}

/** Draws a signal that is already laid out. Only the rows that differ from the last frame's are drawn again. */
export function drawingGenerator(drawing: Drawing, createConverter = referenceConverter): SignalGenerator {
  const { canvas, format, rate, marks, conversion } = drawing;
  const renderer = new RowRenderer(canvas, marks);
  const converter = conversion && createConverter(conversion);
  const timed = marks.filter(({ when }) => when.length > 0);
  const shown = new Set<Mark>(marks.filter(({ when }) => when.length === 0));
  let last: { drawn: Frame; output: Frame } | undefined;

  function frame(index: number): Frame {
    const clocks = clocksAt(checkedIndex(index), rate);
    const changed = timed.filter((mark) => holds(mark.when, clocks) !== shown.has(mark));
    if (last && changed.length === 0) return last.output;

    const stale = new Uint8Array(canvas.height).fill(last ? 0 : 1);
    for (const mark of changed) {
      if (!shown.delete(mark)) shown.add(mark);
      for (const y of renderer.rowsOf(mark)) stale[y] = 1;
    }
    // A frame that has been handed out stays as it is.
    const drawn = !last
      ? createFrame(canvas)
      : converter
        ? last.drawn
        : wrapFrame(canvas, frameBytes(last.drawn).slice());
    for (let y = 0; y < canvas.height; y++) if (stale[y]) renderer.drawRow(drawn, y, shown);
    last = { drawn, output: converter?.convert(drawn) ?? drawn };
    return last.output;
  }

  const sound = (index: number): Int16Array => soundOfFrame(drawing, checkedIndex(index));
  return { format, rate, hasSound: drawing.tones.length > 0, frame, sound };
}

/**
 * Makes the frames of a test signal.
 *
 * ```ts
 * const frame = createGenerator('bars', { system: '720p50', pixFmt: 'v210' }).frame(0);
 * ```
 */
export function createGenerator(signal: Signal | string, options: GeneratorOptions = {}): SignalGenerator {
  const drawing = layOut(typeof signal === 'string' ? findSignal(signal) : signal, options);
  return drawingGenerator(drawing, options.createConverter);
}
