import { pictureLines, type StoredPicture, type System, systemFormat, type VideoFormat } from '@studioswing/core';
import { isInterlaced, pictureScan } from '@studioswing/core/internal';

/** Where a picture lies in a raster. */
export interface Placement {
  /** 16-bit 4:4:4 in the system's own colours, which is what the modulators read and write. */
  readonly format: VideoFormat;
  /** Samples from 0H to the first column. */
  readonly left: number;
  /** The row that each line carries, by the line's number. */
  readonly rowOfLine: ReadonlyMap<number, number>;
}

/** In BT.601 the picture's shape lies on these middle samples. The rest of the 720 reach into the blanking. */
const shapedWidth = 704;

function storedPicture(system: System, source: VideoFormat): StoredPicture {
  const ofHeight = (rows: number): StoredPicture[] => system.pictures.filter(({ height }) => height === rows);
  const candidates = [
    ...ofHeight(source.height),
    ...ofHeight(Math.min(...system.pictures.map(({ height }) => height))),
  ];
  const [first] = candidates;
  if (!isInterlaced(source) || system.activeLines.length === 1) return first;
  const inOrder = candidates.find((each) => each.height === first.height && pictureScan(system, each) === source.scan);
  // Moving a picture down by one line changes which of its fields comes first.
  return inOrder ?? { height: first.height, topLine: pictureLines(system, first)[1] };
}

/** Places pictures of `source`'s size and field order. */
export function placePicture(system: System, source: VideoFormat): Placement {
  const picture = storedPicture(system, source);
  const width = source.width === system.width || system.activeLines.length === 1 ? system.width : shapedWidth;
  return {
    format: { ...systemFormat(system, { picture, pixFmt: 'yuv444p16le' }), width, siting: 'unknown' },
    left: system.activeStart + (system.width - width) / 2,
    rowOfLine: new Map(pictureLines(system, picture).map((line, row) => [line, row])),
  };
}
