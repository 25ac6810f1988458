import { pixelFormats } from '../format/pixel-formats.js';
import { isInterlaced } from '../format/video-format.js';
import { rowOfLine } from '../systems/lines.js';
import { sampleAspectOf } from './conditions.js';
import type { Fill, Rectangle, SweepPhase } from './marks.js';
import type { SignalOutput } from './output.js';
import { paintCodes, type PaintCoding } from './paint.js';
import type { Figure, Placement, Signal } from './signal.js';

/** `value * num / den`, rounded half up. */
function scale(value: number, num: number, den: number): number {
  return Math.floor((2 * value * num + den) / (2 * den));
}

/** The stored picture's rows, or more where every active line is drawn. */
export type Rows = Pick<Rectangle, 'top' | 'bottom'>;

function gridArea({ area, snap }: Placement, { grid }: Signal, { canvas }: SignalOutput): number[] | undefined {
  const [across, down] = pixelFormats[canvas.pixelFormat].subsampling;
  // A row of interlaced chroma serves one field, so both fields' rows must pass before an edge.
  const blocks = snap ? [across, down > 1 && isInterlaced(canvas) ? 2 * down : down] : [1, 1];
  return area?.map((edge, side) => {
    const [axis, block] = side % 2 === 0 ? (['width', blocks[0]] as const) : (['height', blocks[1]] as const);
    return edge === grid[axis] ? canvas[axis] : block * scale(edge, canvas[axis], grid[axis] * block);
  });
}

/** A shape's pixels and field, or nothing if it is on raster lines and there is no raster. */
export function place(
  shape: Placement,
  signal: Signal,
  output: SignalOutput,
  rows: Rows,
): (Rectangle & Pick<Placement, 'parity'>) | undefined {
  const { canvas, raster } = output;
  let edges = gridArea(shape, signal, output) ?? [0, rows.top, canvas.width, rows.bottom];
  let { parity } = shape;
  if (shape.lines) {
    if (!raster) return undefined;
    const [first, last] = shape.lines.map((line) => rowOfLine(raster.system, raster.picture, line));
    edges = [0, first, canvas.width, last + 1];
    if (raster.system.activeLines.length > 1) parity = first % 2 === 0 ? 0 : 1;
  }
  const [left, top, right, bottom] = edges.map((edge, side) => edge + (shape.nudge?.[side] ?? 0));
  return { left, top, right, bottom, parity };
}

/** Opposite sides move in by the same whole number of pixels, so that the middle stays where it was. */
function discIn({ left, top, right, bottom }: Rectangle, { canvas }: SignalOutput): Rectangle {
  const { num, den } = sampleAspectOf(canvas);
  const [width, height] = [right - left, bottom - top];
  const across = Math.floor(Math.max(0, width - scale(height, den, num)) / 2);
  const down = Math.floor(Math.max(0, height - scale(width, num, den)) / 2);
  return { left: left + across, top: top + down, right: right - across, bottom: bottom - down };
}

function stencilBoxes(rows: readonly string[], area: Rectangle): Rectangle[] {
  const columns = rows[0].length;
  const cellWidth = Math.max(1, Math.floor((area.right - area.left) / columns));
  const cellHeight = Math.max(1, Math.floor((area.bottom - area.top) / rows.length));
  const left = Math.floor((area.left + area.right - columns * cellWidth) / 2);
  const top = Math.floor((area.top + area.bottom - rows.length * cellHeight) / 2);
  return rows.flatMap((cells, row) =>
    [...cells.matchAll(/#+/g)].map(({ index, 0: run }) => ({
      left: left + index * cellWidth,
      top: top + row * cellHeight,
      right: left + (index + run.length) * cellWidth,
      bottom: top + (row + 1) * cellHeight,
    })),
  );
}

const turn = 2 ** 32;

function burstPhase([cycles, pixels]: readonly [number, number], { left }: Rectangle): SweepPhase {
  return { originX: left, originY: 0, start: 0, linear: scale(turn, cycles, pixels), across: 0, down: 0 };
}

/** The frequency is `2 * across * u`, which reaches half a turn to the pixel at half the width. */
function zonePlatePhase({ left, top, right, bottom }: Rectangle, { canvas }: SignalOutput): SweepPhase {
  const { num, den } = sampleAspectOf(canvas);
  const across = scale(turn, 1, 2 * (right - left));
  const [originX, originY] = [Math.floor((left + right) / 2), Math.floor((top + bottom) / 2)];
  return { originX, originY, start: turn / 4, linear: 0, across, down: scale(scale(across, den, num), den, num) };
}

/** What a figure comes to in an area. */
export function fill(figure: Figure, area: Rectangle, output: SignalOutput, coding: PaintCoding): (Fill & Rectangle)[] {
  if (figure.kind === 'samples') {
    return [{ ...area, kind: 'samples', codes: figure.codes.map((row) => row.map((code) => code * coding.codeStep)) }];
  }
  if ('paint' in figure) {
    const codes = paintCodes(figure.paint, coding);
    if (figure.kind === 'box') return [{ ...area, kind: 'box', codes }];
    if (figure.kind === 'stencil') {
      return stencilBoxes(figure.rows, area).map((box) => ({ ...box, kind: 'box', codes }));
    }
    return [{ ...discIn(area, output), kind: 'ellipse', codes }];
  }
  const [from, to] = [paintCodes(figure.from, coding), paintCodes(figure.to, coding)];
  if (figure.kind === 'ramp') return [{ ...area, kind: 'ramp', from, to }];
  if (area.right <= area.left) return [];
  const phase = figure.frequency === 'zone-plate' ? zonePlatePhase(area, output) : burstPhase(figure.frequency, area);
  return [{ ...area, kind: 'sweep', from, to, phase }];
}
