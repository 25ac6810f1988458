import { StudioswingError } from '../error.js';
import { createFrame, type Frame, frameChecker, type Plane } from '../format/frame.js';
import { planeSizes } from '../format/geometry.js';
import { scanNames } from '../format/siting.js';
import { type VideoFormat, videoFormat } from '../format/video-format.js';
import { ratio } from '../maths/ratio.js';

/** The even and the odd rows of a frame, each as a picture. With an odd height the top field has one row more. */
export interface Fields {
  readonly top: Frame;
  readonly bottom: Frame;
}

function rowOf({ data, stride }: Plane, y: number, bytes: number): Uint8Array {
  return data.subarray(y * stride, y * stride + bytes);
}

/** The format at another height, with pixels `taller` times as tall, so that the picture keeps its shape. */
function withHeight(format: VideoFormat, height: number, taller: number, scan: string): VideoFormat {
  if (format.sampleAspect === 'unknown') return videoFormat({ ...format, height, scan });
  const { num, den } = ratio(2 * format.sampleAspect.num, 2 * taller * format.sampleAspect.den);
  return videoFormat({ ...format, height, scan, sampleAspect: { num: Number(num), den: Number(den) } });
}

/** Splits a frame without touching a sample. Rows of 4:2:0 chroma go to the fields in turn, as MPEG-2 has them. */
export function splitFields(frame: Frame): Fields {
  const { format } = frame;
  frameChecker(format, 'input')(frame);
  if (format.height < 2) {
    throw new StudioswingError('invalid-input', 'A picture of one row has no fields.', 'Give it two rows or more.');
  }
  const sizes = planeSizes(format);
  const [top, bottom] = [0, 1].map((parity) => {
    const field = createFrame(withHeight(format, Math.ceil((format.height - parity) / 2), 2, 'progressive'));
    planeSizes(field.format).forEach(({ rowBytes, rows }, plane) => {
      for (let y = 0; y < rows; y++) {
        // At 486 rows the bottom field is one chroma row short, and repeats its last.
        const source = Math.max(0, 2 * y + parity - (2 * y + parity < sizes[plane].rows ? 0 : 2));
        rowOf(field.planes[plane], y, rowBytes).set(rowOf(frame.planes[plane], source, rowBytes));
      }
    });
    return field;
  });
  return { top, bottom };
}

/** The inverse of `splitFields`. `scan` says which field is first in time: `tff`, `bff`, or `progressive` for neither. */
export function weaveFields({ top, bottom }: Fields, scan = 'tff'): Frame {
  const { format } = top;
  const shorter = bottom.format.height === format.height - 1 ? 1 : 0;
  frameChecker(format, 'top field')(top);
  frameChecker({ ...format, height: format.height - shorter }, 'bottom field')(bottom);
  const frame = createFrame(withHeight(format, 2 * format.height - shorter, 1 / 2, scanNames.parse(scan, 'scan')));
  planeSizes(frame.format).forEach(({ rowBytes, rows }, plane) => {
    for (let y = 0; y < rows; y++) {
      const field = y % 2 === 0 ? top : bottom;
      rowOf(frame.planes[plane], y, rowBytes).set(rowOf(field.planes[plane], Math.floor(y / 2), rowBytes));
    }
  });
  return frame;
}
