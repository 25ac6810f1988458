// Just enough of the NUT container to send FFmpeg raw frames with exact timestamps, in any time base.
// The layout is that of the NUT specification, version 3.

import { type Fraction, type PixelFormat, pixelFormats, type VideoFormat } from '@studioswing/core';
import { frameByteLength } from '@studioswing/core/internal';

const startCodes = {
  main: '4e4d7a561f5f04ad',
  stream: '4e5311405bf2f9db',
  syncpoint: '4e4be4adeeca4569',
  info: '4e49ab68b596ba78',
} as const;

const frameFlags = { key: 1, codedPts: 8, sizeMsb: 32, checksum: 64 } as const;

/** NUT's `v`: seven bits a byte, the highest first. A timestamp can pass 32 bits, so this does not shift. */
function v(value: number): number[] {
  const bytes = [value % 128];
  while ((value = Math.floor(value / 128)) > 0) bytes.unshift(128 + (value % 128));
  return bytes;
}

/** NUT's `vb`: a length, then bytes. */
function vb(text: string): number[] {
  return [...v(text.length), ...Buffer.from(text, 'latin1')];
}

/** Bytes with their CRC after them. It is CRC-32 with the highest bit first, from 0 and not inverted. */
function checked(bytes: readonly number[]): number[] {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return [...bytes, ...[24, 16, 8, 0].map((shift) => (crc >>> shift) & 0xff)];
}

function packet(kind: keyof typeof startCodes, fields: readonly number[][]): number[] {
  const body = checked(fields.flat());
  return [...Buffer.from(startCodes[kind], 'hex'), ...v(body.length), ...body];
}

const fixedTags: Partial<Record<PixelFormat, string>> = {
  yuv420p: 'I420',
  yuv422p: 'Y42B',
  yuv444p: '444P',
  yuv440p: '440P',
  yuv411p: 'Y41B',
  yuv410p: 'YUV9',
  nv12: 'NV12',
  nv21: 'NV21',
  uyvy422: 'UYVY',
  yuyv422: 'YUY2',
  yvyu422: 'YVYU',
  gray: 'Y800',
  rgb24: 'RGB\x18',
  bgr24: 'BGR\x18',
  rgba: 'RGBA',
  bgra: 'BGRA',
  argb: 'ARGB',
  abgr: 'ABGR',
  rgb0: 'RGB\0',
  bgr0: 'BGR\0',
  '0rgb': '\0RGB',
  '0bgr': '\0BGR',
  rgb48le: 'RGB\x30',
  rgba64le: 'RBA\x40',
  bgra64le: 'BRA\x40',
};

/** The other planar formats follow a rule: Y or G, the planes, the subsampling as two decimal digits, the depth. */
function codecTag(pixelFormat: PixelFormat): string | undefined {
  if (pixelFormat in fixedTags || !/^(yuv|gbr|gray)/.test(pixelFormat)) return fixedTags[pixelFormat];
  const { family, planes, subsampling, depth } = pixelFormats[pixelFormat];
  const [across, down] = subsampling.map(Math.log2);
  return `${family === 'rgb' ? 'G' : 'Y'}${planes.length}${String.fromCharCode(10 * across + down, depth)}`;
}

export const nutPixelFormats = (Object.keys(pixelFormats) as PixelFormat[]).filter(codecTag);

/** A timestamp is stored whole when this is added to it. */
const ptsShift = 1;

/** The start of a stream. Every frame code means the same: a key frame that states its own timestamp and size. */
export function nutHeader(format: VideoFormat, timeBase: Fraction, rate: Fraction): Uint8Array {
  const [version, streams, maxDistance, timeBases, codeFields, frameCodes, elisionHeaders] = [
    3, 1, 32767, 1, 6, 255, 0,
  ];
  const flags = Object.values(frameFlags).reduce<number>((all, flag) => all | flag, 0);
  // After the flags and the count of fields: the pts step, size multiplier, stream, size remainder and reserved count.
  const codes = [flags, codeFields, 0, 1, 0, 0, 0, frameCodes];
  const main = [version, streams, maxDistance, timeBases, timeBase.num, timeBase.den, ...codes, elisionHeaders];

  const { num, den } = format.sampleAspect === 'unknown' ? { num: 0, den: 0 } : format.sampleAspect;
  const [id, videoClass, timeBaseId, maxPtsDistance, decodeDelay, streamFlags, colourType] = [0, 0, 0, 1, 0, 0, 0];
  const stream = [
    ...[id, videoClass].map(v),
    vb(codecTag(format.pixelFormat) ?? ''),
    ...[timeBaseId, ptsShift, maxPtsDistance, decodeDelay, streamFlags].map(v),
    vb(''),
    ...[format.width, format.height, num, den, colourType].map(v),
  ];

  // One item about the stream, in no chapter. As a signed number, 2 is -1, which announces a string.
  const [items, stringType] = [1, 2];
  const info = [...[id + 1, 0, 0, 0, items].map(v), vb('r_frame_rate'), v(stringType), vb(`${rate.num}/${rate.den}`)];

  const signature = Buffer.from('nut/multimedia container\0');
  return Uint8Array.from([
    ...signature,
    ...packet('main', main.map(v)),
    ...packet('stream', stream),
    ...packet('info', info),
  ]);
}

/** What goes before each frame's samples: a syncpoint, since frames are far apart, then the frame's own header. */
export function nutFrameHeader(format: VideoFormat, pts: number): Uint8Array {
  const [backPointer, frameCode] = [0, 0];
  return Uint8Array.from([
    ...packet('syncpoint', [v(pts), v(backPointer)]),
    ...checked([frameCode, ...v(pts + 2 ** ptsShift), ...v(frameByteLength(format))]),
  ]);
}
