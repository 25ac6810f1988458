import {
  createFrame,
  frameBytes,
  plan,
  runReference,
  type Signal,
  type SignalOptions,
  writeSamples,
} from '@studioswing/core';
import { type Drawing, layOut, type Mark } from '@studioswing/core/internal';

/** A mark in Y'CbCr, as a box for each run of one R'G'B' colour. BT.801's marks are whole rows, and alike all the way down. */
function inRgb(mark: Mark, { canvas, format }: Drawing): Mark[] {
  const row = createFrame({ ...canvas, height: 1 });
  if (mark.kind === 'samples') writeSamples(row, mark.codes);
  else if (mark.kind === 'box') {
    writeSamples(
      row,
      mark.codes.map((code) => Array<number>(canvas.width).fill(code)),
    );
  } else throw new RangeError(`A ${mark.kind} in Y'CbCr is not a row of samples`);

  const bytes = frameBytes(runReference(plan(row.format, { ...format, height: 1, pixelFormat: 'rgb24' }), row));
  const columns = Array.from({ length: canvas.width }, (_, x) => [...bytes.subarray(3 * x, 3 * x + 3)]);
  const starts = columns.flatMap((codes, x) => (String(codes) === String(columns[x - 1]) ? [] : [x]));
  return starts.map((left, run) => ({
    ...mark,
    kind: 'box',
    codes: columns[left],
    left,
    right: starts[run + 1] ?? canvas.width,
  }));
}

/**
 * A signal laid out in 8-bit R'G'B', with no conversion left to do. A shader cannot run the engine, and nor can
 * Chromium 103, which compiles no more than 4 kB of WebAssembly on a page's own thread.
 */
export function rgbDrawing(signal: Signal, options: SignalOptions): Drawing {
  const drawing = layOut(signal, { ...options, scan: 'progressive', pixFmt: 'rgba' });
  if (!drawing.conversion) return drawing;
  const marks = drawing.marks.flatMap((mark) => inRgb(mark, drawing));
  return { ...drawing, canvas: drawing.format, conversion: undefined, marks };
}
