import {
  codeLevels,
  type Plan,
  plan,
  type Size,
  StudioswingError,
  type VideoFormat,
  videoFormat,
} from '@studioswing/core';
import { isInterlaced, ratio } from '@studioswing/core/internal';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { resizeByZscale, suitsZscale } from './by-zscale.js';
import { carryOut } from './carry-out.js';
import { hasAlpha, layoutOf, sameColours } from './packing.js';
import { scaleAspect } from './resample.js';

interface Resize {
  readonly scale: Size;
  /** Square pixels and black bars, in place of a sample aspect that makes up the difference. */
  readonly pad: boolean;
  readonly unclipped: boolean;
}

/** An unknown sample aspect counts as square, so that the displayed shape is kept all the same. */
export function resizedFormat(format: VideoFormat, { scale, pad }: Resize): VideoFormat {
  const { width, height } = videoFormat({ ...format, ...scale });
  if (isInterlaced(format) && [height, format.height].some((lines) => lines % 2 === 1)) {
    const problem = `An interlaced picture cannot be scaled from ${format.height} lines to ${height}.`;
    throw new StudioswingError(
      'invalid-option',
      problem,
      'Both fields need the same height: give --scale an even one.',
    );
  }
  const before = format.sampleAspect === 'unknown' ? { num: 1, den: 1 } : format.sampleAspect;
  const { num, den } = pad ? ratio(1) : ratio(before.num * format.width * height, before.den * format.height * width);
  return { ...format, width, height, sampleAspect: { num: Number(num), den: Number(den) } };
}

/**
 * `pad` widens black as if it were full range, which leaves it tinted by half an 8-bit code. So the picture is moved off
 * those values, and the bars are then put right. Even offsets keep each field on its own rows.
 */
function withBars(picture: FilterStream, { width, height }: Size): FilterStream {
  const { luma, chroma } = codeLevels('limited', 16);
  const replacePadded = (stream: FilterStream, by: (black: number) => string | number): FilterStream => {
    const [y, u] = [luma.zero, chroma.zero].map((black) => `if(eq(val,${black + black / 256}),${by(black)},val)`);
    return stream.filter('lutyuv', { y, u, v: u });
  };
  const placing = { w: width, h: height, x: '2*floor((ow-iw)/4)', y: '2*floor((oh-ih)/4)' };
  return replacePadded(replacePadded(picture, () => 'val-1').filter('pad', placing), (black) => black);
}

function scaled(picture: FilterStream, format: VideoFormat, { scale: { width, height }, pad }: Resize): FilterStream {
  const options = { flags: 'lanczos+accurate_rnd', ...sameColours(format) };
  if (!pad) return picture.filter('scale', { w: width, h: height, ...options });
  const even = (length: string): string => `2*round(${length}/2)`;
  const [w, h] = [`min(${width},${even(`${height}*dar`)})`, `min(${height},${even(`${width}/dar`)})`];
  return withBars(picture.filter('scale', { w, h, ...options }).filter('setsar', { r: 1 }), { width, height });
}

/** For the rows of a field, each repeated: the filter that leaves them in their places, with means between them. */
const lineDoubling = { top: '0 0 0 0 1 0 0 1 0', bottom: '0 1 0 0 1 0 0 0 0' };

/**
 * Scaling a field by itself would move it by a part of a line, one way for the top field and the other way for the
 * bottom one. So each is made into a frame, which is scaled, and gives back its own rows.
 */
function scaledByFields(picture: FilterStream, format: VideoFormat, resize: Resize): FilterStream {
  const planes = layoutOf(format).components.map((_, plane) => plane);
  const [top, bottom] = Object.entries(lineDoubling).map(([type, kernel]) => {
    const repeated = picture
      .filter('field', { type })
      .filter('scale', { h: 'ih*2', w: 'iw', flags: 'neighbor', ...sameColours(format) });
    const frame = scaleAspect(repeated, 1 / 2).filter(
      'convolution',
      Object.fromEntries(planes.map((plane) => [`${plane}m`, kernel])),
    );
    return scaled(frame, format, resize).filter('field', { type });
  });
  return top.filter('vstack', {}, bottom).filter('il', { l: 'i', c: 'i', a: 'i' });
}

/** Carries out a plan, with a change of size on the way. */
export function carryOutResized(input: FilterStream, conversion: Plan, resize: Resize, host: Host): FilterStream {
  const { from, to } = conversion;
  const target = resizedFormat(to, resize);
  const square = scaleAspect(input, 1);
  const direct = suitsZscale(conversion, host) && suitsZscale({ ...conversion, to: target }, host);
  if (direct && !isInterlaced(from) && !resize.pad && !resize.unclipped) {
    return resizeByZscale(square, conversion, target);
  }

  // At 4:4:4 no chroma has a siting to lose, and limited range leaves room for the filter's overshoot.
  const deep = videoFormat({
    ...to,
    pixelFormat: hasAlpha(layoutOf(to)) ? 'yuva444p16le' : 'yuv444p16le',
    matrix: to.matrix === 'rgb' ? 'bt709' : to.matrix,
    range: 'limited',
  });
  const before = carryOut(square, plan(from, deep, conversion), host, resize.unclipped).stream;
  const after = (isInterlaced(from) ? scaledByFields : scaled)(before, deep, resize);
  return carryOut(after, plan(resizedFormat(deep, resize), target, conversion), host).stream;
}
