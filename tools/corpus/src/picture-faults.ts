import type { VideoFormat } from '@studioswing/core';
import { even, type Fault, relabelled } from './stage.js';

const moving = ['card', 'footage'] as const;

const otherOrder = ({ scan }: VideoFormat): 'tff' | 'bff' => (scan === 'tff' ? 'bff' : 'tff');

/** Faults of place, shape, depth and time. */
export const pictureFaults: readonly Fault[] = [
  {
    name: 'chroma moved',
    code: 'chroma-shift',
    shownBy: moving,
    needs: 'colour',
    ffmpeg({ scan, pixelFormat }, dice) {
      const axis = scan === 'progressive' && pixelFormat.includes('420') ? dice.pick(['h', 'v']) : 'h';
      const samples = dice.pick([-2, -1, 1, 2]);
      return { video: `chromashift=cb${axis}=${samples}:cr${axis}=${samples}` };
    },
  },
  {
    name: 'fields subsampled as one picture',
    code: 'field-chroma',
    shownBy: ['card'],
    needs: 'interlaced',
    ffmpeg: () => ({ video: 'scale=interl=0,format=yuv420p', changes: { pixelFormat: 'yuv420p' } }),
  },
  {
    name: 'wrong field flag',
    code: 'field-order',
    shownBy: ['card'],
    needs: 'interlaced',
    ffmpeg: (format) => ({ changes: { scan: otherOrder(format) } }),
  },
  {
    name: 'through 8 bits',
    code: 'depth-truncated',
    shownBy: ['card'],
    needs: 'deep',
    ffmpeg: ({ pixelFormat }) => ({ video: `format=${pixelFormat.replace('10le', '')},format=${pixelFormat}` }),
  },
  {
    name: 'low bits masked',
    code: 'depth-truncated',
    shownBy: ['card'],
    needs: 'lossless',
    ffmpeg(_, dice) {
      const step = dice.pick([4, 8]);
      return { video: `lutyuv=y=${step}*round(val/${step})` };
    },
  },
  {
    name: 'squeezed',
    code: 'aspect',
    shownBy: moving,
    ffmpeg(format, dice) {
      const width = even(format.width * dice.pick([0.75, 0.9, 1.1, 4 / 3]));
      return { video: `scale=${width}:ih:interl=-1`, changes: { width } };
    },
    gstreamer: (format, dice) =>
      relabelled(format, {
        sampleAspect: dice.pick([
          { num: 4, den: 3 },
          { num: 8, den: 9 },
        ]),
      }),
  },
  {
    name: 'cropped',
    code: 'cropped',
    shownBy: moving,
    ffmpeg({ width, height }, dice) {
      // Four rows keep each field, and its chroma, where it was.
      const [x, y] = [even((width * dice.whole(2, 5)) / 200 + 2), 4 * Math.round((height * dice.whole(0, 4)) / 400)];
      const changes = { width: width - 2 * x, height: height - 2 * y };
      return { video: `crop=${changes.width}:${changes.height}:${x}:${y}`, changes };
    },
    gstreamer({ width, height }, dice) {
      const [right, top] = [8 * dice.whole(1, 2), 4 * dice.whole(0, 3)];
      return { video: `videocrop right=${right} top=${top}`, changes: { width: width - right, height: height - top } };
    },
  },
  {
    name: 'frames dropped',
    code: 'frames-dropped',
    shownBy: moving,
    ffmpeg(_, dice) {
      const first = dice.whole(3, 7);
      return { video: `select='not(between(n,${first},${first + dice.whole(0, 2)}))'` };
    },
  },
  {
    name: 'frames repeated',
    code: 'frames-repeated',
    shownBy: moving,
    ffmpeg: (_, dice) => ({
      video: `loop=loop=${dice.whole(1, 3)}:size=1:start=${dice.whole(3, 7)},setpts=round(N/FR/TB)`,
    }),
  },
  {
    name: 'sound out of step',
    code: 'av-offset',
    shownBy: ['card'],
    needs: 'sound',
    ffmpeg(_, dice) {
      const milliseconds = dice.whole(60, 200);
      return {
        audio: dice.chance(0.5) ? `adelay=${milliseconds}` : `atrim=start=${milliseconds}ms,asetpts=PTS-STARTPTS`,
      };
    },
  },
];
