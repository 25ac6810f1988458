// The parts of a chain that do no harm, and that a diagnosis must see through.

import type { VideoFormat } from '@studioswing/core';
import { colorimetry, convertedTo, even, scaleSide, type Stage, throughRgb } from './stage.js';

const scaled = ({ width, height }: VideoFormat, factor: number): { width: number; height: number } => ({
  width: even(width * factor),
  height: even(height * factor),
});

const keepColour = (format: VideoFormat): string => `${scaleSide('in', format)}:${scaleSide('out', format)}`;

/** These come before any fault. */
export const colourCarriers: readonly Stage[] = [
  {
    name: "R'G'B' path",
    ffmpeg: (format) => ({ video: throughRgb(format, format) }),
    gstreamer: (format) => ({
      video: `videoconvert ! video/x-raw,format=BGRx ! videoconvert ! ${colorimetry(format)},format=Y444`,
    }),
  },
  {
    name: 'matrix converted and tagged',
    ffmpeg(format) {
      const changes = { matrix: format.matrix === 'bt709' ? 'bt601-525' : 'bt709' } as const;
      return {
        video: `scale=${scaleSide('in', format)}:${scaleSide('out', { ...format, ...changes })}:interl=-1`,
        changes,
      };
    },
    gstreamer(format) {
      const changes = { matrix: format.matrix === 'bt709' ? 'bt601-525' : 'bt709' } as const;
      return { video: convertedTo({ ...format, ...changes }), changes };
    },
  },
  {
    name: 'light converted and tagged',
    ffmpeg(format) {
      const [primaries, name] =
        format.primaries === 'bt709' ? (['bt601-525', 'smpte170m'] as const) : (['bt709', 'bt709'] as const);
      return { video: `zscale=primaries=${name}:threads=1,format=${format.pixelFormat}`, changes: { primaries } };
    },
  },
];

/** These come after the faults, and only to progressive pictures. */
export const framings: readonly Stage[] = [
  {
    name: 'scaled',
    ffmpeg(format, dice) {
      const changes = scaled(format, dice.pick(format.width < 600 ? [1.5, 2] : [0.6, 0.75, 1.25]));
      const flags = dice.pick(['bicubic', 'bilinear', 'lanczos']);
      return { video: `scale=${changes.width}:${changes.height}:flags=${flags}:${keepColour(format)}`, changes };
    },
    gstreamer(format, dice) {
      const changes = scaled(format, dice.pick(format.width < 600 ? [1.5, 2] : [0.6, 0.75, 1.25]));
      return { video: `videoscale ! video/x-raw,width=${changes.width},height=${changes.height}`, changes };
    },
  },
  {
    name: 'letterboxed',
    ffmpeg({ width, height }) {
      const bar = even(height / 6);
      return { video: `pad=${width}:${height + 2 * bar}:0:${bar}`, changes: { height: height + 2 * bar } };
    },
    gstreamer({ width }) {
      const bar = 8 * Math.round(width / 64);
      return { video: `videobox left=-${bar} right=-${bar}`, changes: { width: width + 2 * bar } };
    },
  },
  {
    name: 'inset in a scene',
    ffmpeg(format, dice) {
      const box = scaled(format, Math.min(1, dice.whole(300, 460) / format.width));
      const changes = { width: 768, height: Math.max(432, box.height + 40) };
      const [x, y] = [changes.width - box.width, changes.height - box.height].map((room) =>
        even(dice.whole(0, room - 2)),
      );
      const scene = `${dice.pick(['testsrc2', 'mandelbrot'])}=s=${changes.width}x${changes.height},trim=end_frame=1,format=${format.pixelFormat}`;
      const sampling = `format=${format.pixelFormat.replace('p', '').replace('10le', 'p10')}`;
      const size = `scale=${box.width}:${box.height}:${keepColour(format)}`;
      // The scene is laid over a copy of the source, so that it has the source's own timestamps.
      const video = `${size},split[box][copy];[copy]pad=${changes.width}:${changes.height}[back];${scene}[scene];[back][scene]overlay=${sampling}[all];[all][box]overlay=${x}:${y}:${sampling},format=${format.pixelFormat}`;
      return { video, changes };
    },
  },
];
