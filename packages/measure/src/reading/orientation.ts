// The eight ways in which a picture can lie in its frame.

import type { VideoFormat } from '@studioswing/core';
import type { Point } from '../card/layout.js';
import type { Orientation } from '../findings/evidence.js';
import type { Channel, Picture } from './picture.js';
import { indices } from './statistics.js';

/** Any angle is taken to the nearest quarter of a turn. */
export function orientationOf({ rotation = 0, mirrored = false }: Partial<Orientation>): Orientation {
  return { rotation: 90 * (Math.round(rotation / 90) & 3), mirrored };
}

/** Rows become columns. */
export const transposition: Orientation = { rotation: 90, mirrored: true };

export function isUpright({ rotation, mirrored }: Orientation): boolean {
  return rotation === 0 && !mirrored;
}

/** One change, and then another. */
export function followedBy(first: Orientation, second: Orientation): Orientation {
  return orientationOf({
    rotation: second.rotation + (second.mirrored ? -first.rotation : first.rotation),
    mirrored: first.mirrored !== second.mirrored,
  });
}

export function inverseOf(orientation: Orientation): Orientation {
  return orientation.mirrored ? orientation : orientationOf({ rotation: -orientation.rotation });
}

export function swapAxes([x, y]: Point): Point {
  return [y, x];
}

/** The size, and the shape of a pixel, once rows have become columns. */
function transposedFormat(format: VideoFormat): VideoFormat {
  const { width, height, sampleAspect } = format;
  const turned = sampleAspect === 'unknown' ? sampleAspect : { num: sampleAspect.den, den: sampleAspect.num };
  return { ...format, width: height, height: width, sampleAspect: turned };
}

function transposedChannel({ width, height, step, origin, at }: Channel): Channel {
  return {
    width: height,
    height: width,
    step: swapAxes(step),
    origin: swapAxes(origin),
    at: (column, row) => at(row, column),
  };
}

function withChannels(picture: Picture, change: (channel: Channel) => Channel): Picture {
  const [luma, cb, cr] = picture.channels.map(change);
  return { ...picture, channels: [luma, cb, cr] };
}

export function transposed(picture: Picture): Picture {
  const format = transposedFormat(picture.format);
  return { ...withChannels(picture, transposedChannel), width: format.width, height: format.height, format };
}

function mirrored(picture: Picture): Picture {
  return withChannels(picture, ({ width, height, step, origin, at }) => ({
    width,
    height,
    step,
    origin: [picture.width - origin[0] - (width - 1) * step[0], origin[1]],
    at: (column, row) => at(width - 1 - column, row),
  }));
}

/** The same samples, each at its own site, seen another way round. */
export function reoriented(picture: Picture, orientation: Orientation): Picture {
  const turn = (before: Picture): Picture => transposed(mirrored(before));
  return indices(orientation.rotation / 90).reduce(turn, orientation.mirrored ? mirrored(picture) : picture);
}
