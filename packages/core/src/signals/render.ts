import { createFrame, type Frame } from '../format/frame.js';
import { componentSize, planeSizes } from '../format/geometry.js';
import { alphaComponent, componentSubsampling, pixelFormats } from '../format/pixel-formats.js';
import { writeSamples } from '../format/samples.js';
import { isInterlaced, type VideoFormat } from '../format/video-format.js';
import { blend, inEllipse, type Mark, sineAt, sinePeak } from './marks.js';

/** The pixels of a row that a mark covers. An ellipse is narrowed from both sides. */
function span(mark: Mark, y: number): [left: number, right: number] {
  if (mark.kind !== 'ellipse') return [mark.left, mark.right];
  let [outside, inside] = [mark.left - 1, Math.ceil((mark.left + mark.right) / 2)];
  while (inside - outside > 1) {
    const middle = Math.floor((outside + inside) / 2);
    if (inEllipse(mark, middle, y)) inside = middle;
    else outside = middle;
  }
  return [inside, mark.left + mark.right - inside];
}

/** Draws on one component's row. A sample takes the colour of the first of the `across` pixels that it covers. */
function drawMark(mark: Mark, y: number, component: number, across: number, row: Uint16Array): void {
  const [first, end] = span(mark, y).map((x) => Math.max(0, Math.min(Math.ceil(x / across), row.length)));
  if (mark.kind === 'box' || mark.kind === 'ellipse') {
    row.fill(mark.codes[component], first, end);
  } else if (mark.kind === 'samples') {
    row.set(mark.codes[component].slice(first, end), first);
  } else {
    const [from, to] = [mark.from[component], mark.to[component]];
    const steps = Math.max(1, mark.right - mark.left - 1);
    if (from === to) row.fill(from, first, end);
    else if (mark.kind === 'ramp') {
      for (let i = first; i < end; i++) row[i] = blend(from, to, i * across - mark.left, steps);
    } else for (let i = first; i < end; i++) row[i] = blend(from, to, sineAt(mark.phase, i * across, y), sinePeak);
  }
}

function variesDown(mark: Mark): boolean {
  return mark.kind === 'ellipse' || (mark.kind === 'sweep' && mark.phase.down !== 0);
}

/** The first row of pixels that a row of a plane covers. Interlaced chroma keeps to its own field. */
function pixelRow(format: VideoFormat, planeRow: number, down: number): number {
  const fields = isInterlaced(format) ? 2 : 1;
  const field = planeRow % fields;
  return Math.min((planeRow - field) * down + field, format.height - 1);
}

/** Draws marks on frames of one format, row by row. A row with the marks of the one before is copied, not drawn. */
export class RowRenderer {
  /** For each row of pixels: the marks that cross it, and the rows of the planes that take their samples from it. */
  readonly #rows: { marks: Mark[]; targets: { plane: number; row: number }[] }[];
  readonly #components: { across: number; codes: Uint16Array }[];
  /** One packed row for each field, with the marks that it shows. */
  readonly #packed: { frame: Frame; marks: readonly Mark[] }[];

  constructor(format: VideoFormat, marks: readonly Mark[]) {
    const layout = pixelFormats[format.pixelFormat];
    this.#rows = Array.from({ length: format.height }, () => ({ marks: [], targets: [] }));
    for (const mark of marks) for (const y of this.rowsOf(mark)) this.#rows[y].marks.push(mark);
    planeSizes(format).forEach(({ rows }, plane) => {
      const component = layout.components.findIndex((each) => each.plane === plane);
      const [, down] = componentSubsampling(layout, component);
      for (let row = 0; row < rows; row++) this.#rows[pixelRow(format, row, down)].targets.push({ plane, row });
    });
    this.#components = layout.components.map((_, component) => ({
      across: componentSubsampling(layout, component)[0],
      // Alpha is never drawn on, and stays opaque.
      codes: new Uint16Array(componentSize(format, component).width).fill(2 ** layout.depth - 1),
    }));
    this.#packed = [0, 1].map(() => ({ frame: createFrame({ ...format, height: 1 }), marks: [] }));
  }

  rowsOf({ top, bottom, parity }: Mark): number[] {
    const rows: number[] = [];
    for (let y = Math.max(top, 0); y < Math.min(bottom, this.#rows.length); y++) {
      if (parity === undefined || y % 2 === parity) rows.push(y);
    }
    return rows;
  }

  drawRow(frame: Frame, y: number, shown: ReadonlySet<Mark>): void {
    const marks = this.#rows[y].marks.filter((mark) => shown.has(mark));
    const packed = this.#packed[y % 2];
    if (marks.length !== packed.marks.length || marks.some((mark, i) => mark !== packed.marks[i] || variesDown(mark))) {
      this.#components.slice(0, alphaComponent).forEach(({ across, codes }, component) => {
        for (const mark of marks) drawMark(mark, y, component, across, codes);
      });
      writeSamples(
        packed.frame,
        this.#components.map(({ codes }) => codes),
      );
      packed.marks = marks;
    }
    for (const { plane, row } of this.#rows[y].targets) {
      frame.planes[plane].data.set(packed.frame.planes[plane].data, row * frame.planes[plane].stride);
    }
  }
}
