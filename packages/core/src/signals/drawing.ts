import type { Matrix, Range } from '../colour/tags.js';
import { pixelFormats } from '../format/pixel-formats.js';
import type { VideoFormat } from '../format/video-format.js';
import type { Plan } from '../plan/plan.js';
import { plan } from '../plan/planner.js';
import { pictureScan, rowOfLine, wholePicture } from '../systems/lines.js';
import { formatVariables, settle } from './conditions.js';
import type { Mark } from './marks.js';
import { type SignalOptions, type SignalOutput, signalOutput } from './output.js';
import { paintCoding } from './paint.js';
import { grey } from './parts.js';
import { fill, place } from './place.js';
import type { Clock, Primitive, Signal, Tone } from './signal.js';

/** A signal laid out for one output. Only what changes with time is still open. */
export interface Drawing extends SignalOutput {
  /** In the canvas's pixels and codes, in order. The first is the black that covers everything. */
  readonly marks: readonly Mark[];
  /** From the canvas to the output's format, where they differ. */
  readonly conversion?: Plan;
  readonly tones: readonly Required<Tone<Clock>>[];
}

export interface LayOutOptions extends SignalOptions {
  /** Draws the system's `wholePicture`, with the active lines that no stored picture holds. */
  readonly allLines?: boolean;
}

const background: Primitive = { kind: 'box', paint: grey(0) };
const lineUpTone: Tone = { hertz: 1000 };

/** The output grown to every active line, and how far that moves the stored picture down. */
function withAllLines(output: SignalOutput): [SignalOutput, shift: number] {
  if (!output.raster) return [output, 0];
  const { system } = output.raster;
  const picture = wholePicture(system);
  const grown = (format: VideoFormat): VideoFormat => ({
    ...format,
    height: picture.height,
    scan: pictureScan(system, picture),
  });
  return [
    { ...output, format: grown(output.format), canvas: grown(output.canvas), raster: { system, picture } },
    rowOfLine(system, picture, output.raster.picture.topLine),
  ];
}

function movedDown(mark: Mark, rows: number): Mark {
  return {
    ...mark,
    top: mark.top + rows,
    bottom: mark.bottom + rows,
    ...(mark.parity !== undefined && { parity: (mark.parity + rows) % 2 === 0 ? 0 : 1 }),
    ...(mark.kind === 'sweep' && { phase: { ...mark.phase, originY: mark.phase.originY + rows } }),
  };
}

/** Settles a signal's geometry, its codes and its conditions on the format. */
export function layOut(signal: Signal, options: LayOutOptions = {}): Drawing {
  const stored = signalOutput(signal, options);
  const [output, shift] = options.allLines ? withAllLines(stored) : [stored, 0];
  const { canvas, format } = output;
  const variables = formatVariables(stored.format, stored.rate, stored.raster?.system);
  // The options leave no tag unknown.
  const coding = paintCoding(canvas.matrix as Matrix, canvas.range as Range, pixelFormats[canvas.pixelFormat].depth);

  const marks = [background, ...signal.shapes]
    .flatMap((shape): Mark[] => {
      const when = settle(shape.when, variables);
      const placed = place(shape, signal, stored, { top: -shift, bottom: canvas.height - shift });
      if (!when || !placed) return [];
      return fill(shape, placed, stored, coding).map((each) => movedDown({ ...placed, ...each, when }, shift));
    })
    .filter(
      ({ left, top, right, bottom }) =>
        Math.max(left, 0) < Math.min(right, canvas.width) && Math.max(top, 0) < Math.min(bottom, canvas.height),
    );
  const tones = [...(signal.tones ?? []), ...(options.tone ? [lineUpTone] : [])].flatMap(({ hertz, when: all }) => {
    const when = settle(all, variables);
    return when ? [{ hertz, when }] : [];
  });
  return { ...output, marks, tones, ...(stored.canvas !== stored.format && { conversion: plan(canvas, format) }) };
}
