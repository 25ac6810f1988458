import { type PixelFormat, pixelFormats, StudioswingError } from '@studioswing/core';

/** How frames in one of FFmpeg's pixel formats are brought to one of ours, with every sample kept. */
export interface Decoding {
  readonly pixelFormat: PixelFormat;
  /** The format that FFmpeg is asked for. */
  readonly piped: string;
  /** The bits of its samples, if they then have to be widened. */
  readonly depth?: number;
}

/** Layouts that our table lacks, and one that FFmpeg unpacks each to without loss. It does not do so for all. */
const unpackings: readonly (readonly [stored: RegExp, unpacked: string])[] = [
  [/^(pal8|ya8)$/, 'rgba'],
  [/^mono[wb]$/, 'gray'],
  [/^(rgb|bgr)5[56]5le$/, 'rgb24'],
  [/^bgr48le$/, 'rgb48le'],
  [/^ya16le$/, 'rgba64le'],
  [/^(nv24|nv42|vuyx|vyu444)$/, 'yuv444p'],
  [/^(vuya|uyva|ayuv)$/, 'yuva444p'],
  [/^p2(1[026])le$/, 'yuv422p$1le'],
  [/^p4(1[026])le$/, 'yuv444p$1le'],
  [/^(xv30le|v30xle)$/, 'yuv444p10le'],
  [/^ayuv64le$/, 'yuva444p16le'],
];

function isOurs(name: string): name is PixelFormat {
  return Object.hasOwn(pixelFormats, name);
}

/** A `yuvj` format has the bytes of its namesake. `name` is the file's, for errors. */
export function decodingOf(stored: string, name: string): Decoding {
  const little = stored.replace(/be$/, 'le');
  const piped = unpackings.reduce((format, [pattern, unpacked]) => format.replace(pattern, unpacked), little);
  const plain = piped.replace('yuvj', 'yuv');
  if (isOurs(plain)) return { pixelFormat: plain, piped };

  const [, planes, bits] = /^(\w+p|gray)(\d+)le$/.exec(plain) ?? [];
  const depth = Number(bits);
  const pixelFormat = [10, 12, 16].map((wider) => (wider > depth ? `${planes}${wider}le` : '')).find(isOurs);
  if (pixelFormat) return { pixelFormat, piped, depth };
  throw new StudioswingError(
    'unsupported',
    `${name} holds ${stored} pictures, which none of Studioswing's pixel formats can hold without loss.`,
    'Have FFmpeg convert them first, for example with -pix_fmt yuv444p16le or -pix_fmt gbrp16le, and -c:v ffv1.',
  );
}
