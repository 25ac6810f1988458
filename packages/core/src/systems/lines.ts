import type { Scan } from '../format/siting.js';
import type { LineRange, StoredPicture, System } from './systems.js';

/** The F and V bits of a line's timing references. They change at the EAV that starts the line. */
export interface LineFlags {
  /** 1 in the second field. */
  readonly f: 0 | 1;
  /** 1 in field blanking. */
  readonly v: 0 | 1;
}

function within([first, last]: LineRange, line: number): boolean {
  return line >= first && line <= last;
}

/** F and V for a raster line, counted from 1. */
export function lineFlags({ firstField, activeLines }: System, line: number): LineFlags {
  return { f: within(firstField, line) ? 0 : 1, v: activeLines.some((range) => within(range, line)) ? 0 : 1 };
}

/** An active line's place down the screen, from 0. The first field's first line is the highest. */
function screenPlace(system: System, line: number): number {
  const { f } = lineFlags(system, line);
  return (line - system.activeLines[f][0]) * system.activeLines.length + f;
}

/** The row that holds an active line. It lies outside the picture for a line that is not stored. */
export function rowOfLine(system: System, { topLine }: StoredPicture, line: number): number {
  return screenPlace(system, line) - screenPlace(system, topLine);
}

/** The raster line of each row of a picture, from the top. */
export function pictureLines(system: System, { height, topLine }: StoredPicture = system.pictures[0]): number[] {
  const fields = system.activeLines.length;
  const top = screenPlace(system, topLine);
  return Array.from(
    { length: height },
    (_, row) => system.activeLines[(top + row) % fields][0] + Math.floor((top + row) / fields),
  );
}

/** The picture that holds every active line. In the 525-line system it has 487 rows. */
export function wholePicture({ activeLines }: System): StoredPicture {
  return { height: activeLines.reduce((sum, [first, last]) => sum + last - first + 1, 0), topLine: activeLines[0][0] };
}

/** A picture is top field first when its top row comes from the first field. */
export function pictureScan(system: System, { topLine }: StoredPicture): Scan {
  if (system.activeLines.length === 1) return 'progressive';
  return lineFlags(system, topLine).f === 0 ? 'tff' : 'bff';
}

/** The system's stored picture of this size and, if it is given, this field order. */
export function findPicture(
  system: System,
  { width, height, scan }: { readonly width: number; readonly height: number; readonly scan?: Scan },
): StoredPicture | undefined {
  return system.pictures.find(
    (picture) =>
      width === system.width &&
      height === picture.height &&
      (scan === undefined || scan === pictureScan(system, picture)),
  );
}
