/** A look-up table in the `.cube` format, which OBS, FFmpeg and editors read. */
export interface Cube {
  readonly title: string;
  /** Lines that say what the table is for. */
  readonly comments?: readonly string[];
  /** Points along each axis, from 0 to 1. */
  readonly size: number;
  /** From R'G'B' to R'G'B', with black at 0 and white at 1. Nothing is clipped afterwards. */
  readonly map: (rgb: readonly number[]) => readonly number[];
}

/** OBS reads lines into 256 bytes. */
const longestText = 200;

function oneLine(text: string): string {
  return text.replace(/[^ -~]/g, '?').slice(0, longestText);
}

/** The text of the file. Red changes fastest. */
export function writeCube({ title, comments = [], size, map }: Cube): string {
  const entries = Array.from({ length: size ** 3 }, (_, index) => {
    const steps = [0, 1, 2].map((axis) => Math.floor(index / size ** axis) % size);
    return map(steps.map((step) => step / (size - 1)))
      .map((value) => value.toFixed(6).replace(/^-(?=[0.]+$)/, ''))
      .join(' ');
  });
  return [
    ...comments.map((comment) => `# ${oneLine(comment)}`),
    `TITLE "${oneLine(title).replaceAll('"', "'")}"`,
    `LUT_3D_SIZE ${size}`,
    ...entries,
    '',
  ].join('\n');
}
