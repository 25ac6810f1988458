import { type VideoFormat } from '@studioswing/core';
import type { Dice } from './dice.js';
import { colorimetry, convertedTo, type Fault, parsedAs, relabelled, scaleSide, throughRgb } from './stage.js';

const all = ['card', 'bars', 'footage'] as const;

function otherMatrix({ matrix }: VideoFormat, dice: Dice): VideoFormat['matrix'] {
  if (matrix === 'bt709') return 'bt601-525';
  return dice.chance(0.85) || matrix === 'bt2020' ? 'bt709' : 'bt2020';
}

/** Converts to other colours, and puts the old label back. */
const convertedUnawares = (format: VideoFormat, changes: Partial<VideoFormat>): string =>
  `${convertedTo({ ...format, ...changes })} ! ${parsedAs(format)}`;

const asRgb = (format: VideoFormat): VideoFormat => ({ ...format, matrix: 'rgb', range: 'full' });

/** The same through light. It is done in R'G'B', because from Y'CbCr GStreamer 1.22 also stretches the range. */
function relitUnawares(format: VideoFormat, changes: Partial<VideoFormat>): string {
  const [before, after] = [format, { ...format, ...changes }].map(
    (each) => `${colorimetry(asRgb(each))},format=ARGB64`,
  );
  const relight = `videoconvert gamma-mode=remap primaries-mode=fast ! ${after} ! ${parsedAs(asRgb(format), 'ARGB64')}`;
  return `videoconvert ! ${before} ! ${relight} ! ${convertedTo(format)}`;
}

const rescaled = (format: VideoFormat, from: 'limited' | 'full', to: 'limited' | 'full'): string =>
  `scale=${scaleSide('in', { ...format, range: from })}:${scaleSide('out', { ...format, range: to })}:interl=-1`;

const zscale = (format: VideoFormat, options: string): string =>
  `zscale=${options}:threads=1,format=${format.pixelFormat}`;

/** So many 8-bit codes, at the format's depth. */
const codes = ({ pixelFormat }: VideoFormat, count: number): number => count * (pixelFormat.includes('10') ? 4 : 1);

export const colourFaults: readonly Fault[] = [
  {
    name: 'wrong matrix tag',
    code: 'matrix-mismatch',
    shownBy: all,
    needs: 'colour',
    ffmpeg: (format, dice) => ({ changes: { matrix: otherMatrix(format, dice) } }),
    gstreamer: (format, dice) => relabelled(format, { matrix: otherMatrix(format, dice) }),
  },
  {
    name: 'decoded with the wrong matrix',
    code: 'matrix-mismatch',
    shownBy: all,
    needs: 'colour',
    ffmpeg: (format, dice) => ({ video: throughRgb({ ...format, matrix: otherMatrix(format, dice) }, format) }),
    gstreamer: (format, dice) => ({ video: convertedUnawares(format, { matrix: otherMatrix(format, dice) }) }),
  },
  {
    name: 'capture loop',
    code: 'matrix-mismatch',
    shownBy: ['card'],
    ffmpeg(format, dice) {
      const pass = throughRgb({ ...format, matrix: format.matrix === 'bt709' ? 'bt601-525' : 'bt709' }, format);
      return { video: Array<string>(dice.whole(2, 3)).fill(pass).join() };
    },
  },
  {
    name: 'limited samples tagged full',
    code: 'range-compressed',
    shownBy: all,
    ffmpeg: () => ({ changes: { range: 'full' } }),
    gstreamer: (format) => relabelled(format, { range: 'full' }),
  },
  {
    name: 'range compressed again',
    code: 'range-compressed',
    shownBy: all,
    ffmpeg: (format) => ({ video: rescaled(format, 'full', 'limited') }),
  },
  {
    name: "limited R'G'B' taken as full",
    code: 'range-compressed',
    shownBy: all,
    ffmpeg(format) {
      const level = `val*219/255+${codes(format, 16)}.5`;
      return { video: throughRgb(format, format, `lutrgb=r=${level}:g=${level}:b=${level}`) };
    },
  },
  {
    name: 'full samples tagged limited',
    code: 'range-expanded',
    shownBy: all,
    ffmpeg: (format) => ({ video: rescaled(format, 'limited', 'full') }),
    gstreamer: (format) => ({ video: convertedUnawares(format, { range: 'full' }) }),
  },
  {
    name: 'range expanded and clipped',
    code: 'range-expanded',
    shownBy: ['card', 'footage'],
    ffmpeg: (format) => ({ video: `${rescaled(format, 'limited', 'full')},${throughRgb(format, format)}` }),
  },
  {
    name: 'converted to sRGB and not tagged so',
    code: 'transfer-shift',
    shownBy: ['card', 'footage'],
    ffmpeg: (format) => ({ video: zscale(format, 'transfer=iec61966-2-1') }),
    gstreamer: (format) => ({ video: relitUnawares(format, { transfer: 'srgb' }) }),
  },
  {
    name: 'gamma on luma',
    code: 'transfer-shift',
    shownBy: ['card', 'footage'],
    ffmpeg: (_, dice) => ({ video: `lutyuv=y=gammaval(${dice.pick([0.8, 0.88, 1.14, 1.22])})` }),
    gstreamer: (_, dice) => ({ video: `videoconvert ! gamma gamma=${dice.pick([0.8, 1.15, 1.25])}` }),
  },
  {
    name: "gamma on R'G'B'",
    code: 'transfer-shift',
    shownBy: ['card', 'footage'],
    ffmpeg(format, dice) {
      const curve = `gammaval(${dice.pick([1.961 / 2.4, 2.2 / 2.4, 2.4 / 2.2, 2.4 / 1.961]).toFixed(3)})`;
      return { video: throughRgb(format, format, `lutrgb=r=${curve}:g=${curve}:b=${curve}`) };
    },
  },
  {
    name: 'converted to other primaries and not tagged so',
    code: 'primaries-shift',
    shownBy: ['card'],
    ffmpeg: (format, dice) => ({ video: zscale(format, `primaries=${dice.pick(['bt2020', 'smpte432'])}`) }),
    gstreamer: (format) => ({
      video: relitUnawares(format, { primaries: 'bt2020' }),
    }),
  },
  {
    name: 'tagged with BT.2020 primaries',
    code: 'primaries-shift',
    shownBy: ['card', 'footage'],
    ffmpeg: () => ({ changes: { primaries: 'bt2020' } }),
  },
  {
    name: 'chroma offset',
    code: 'tint',
    shownBy: all,
    ffmpeg(format, dice) {
      const [cb, cr] = [dice.pick([-9, -5, 6, 10]), dice.whole(-6, 6)].map((count) => codes(format, count));
      return { video: `lutyuv=y=val:u=val+${cb}:v=val+${cr}` };
    },
  },
  {
    name: 'white balance',
    code: 'tint',
    shownBy: all,
    ffmpeg: (format, dice) => ({
      video: throughRgb(
        format,
        format,
        `colorchannelmixer=${dice.pick(['rr=0.88', 'bb=0.85', 'gg=0.9', 'rr=0.9:gg=0.95'])}`,
      ),
    }),
  },
  {
    name: 'Cb and Cr swapped',
    code: 'channels-swapped',
    shownBy: all,
    ffmpeg: ({ pixelFormat }) => ({ video: `shuffleplanes=0:2:1,format=${pixelFormat}` }),
    gstreamer: (format) => ({
      video: `videoconvert ! ${colorimetry(format)},format=I420 ! ${parsedAs(format, 'YV12')}`,
    }),
  },
  {
    name: 'red and blue swapped',
    code: 'channels-swapped',
    shownBy: all,
    ffmpeg: (format) => ({ video: throughRgb(format, format, 'shuffleplanes=0:2:1') }),
    gstreamer: (format) => ({
      video: `videoconvert ! video/x-raw,format=BGRx ! ${parsedAs(asRgb(format), 'RGBx')} ! ${convertedTo(format)}`,
    }),
  },
  {
    name: 'a grade',
    code: 'unexplained',
    shownBy: ['card'],
    ffmpeg: (format, dice) => ({
      video: dice.pick([
        'hue=s=0.7',
        'hue=s=1.25',
        'hue=h=15',
        'hue=h=-25',
        `lutyuv=y=val+${codes(format, 14)}`,
        `lutyuv=y=val*0.8+${codes(format, 3)}`,
        throughRgb(format, format, 'curves=preset=strong_contrast'),
      ]),
    }),
    gstreamer: (_, dice) => ({
      video: `videoconvert ! videobalance ${dice.pick(['saturation=0.7', 'hue=0.1', 'brightness=0.07', 'contrast=0.75'])}`,
    }),
  },
];
