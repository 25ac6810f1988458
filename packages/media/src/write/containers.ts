import type { PixelLayout, TargetOptions } from '@studioswing/core';
import type { StreamInfo } from '../ffmpeg/listing.js';

/** An encoder, and the arguments that give a high quality. */
export interface Preset {
  readonly encoder: string;
  readonly args: readonly string[];
  readonly lossless?: true;
  /** The pictures that it is the right choice for. The default is all. */
  readonly suits?: (layout: PixelLayout) => boolean;
  /** Whether it is to be given no Y'CbCr, which it takes but few programs can then read. */
  readonly rgbOnly?: true;
}

/** Codecs that a container takes as they are, and what any other is re-encoded with. */
interface Carriage {
  readonly copies?: RegExp;
  readonly otherwise: readonly string[];
}

/** What we know of a container that FFmpeg writes. */
export interface Container {
  /** Its extensions, and FFmpeg's names for it. */
  readonly names: readonly string[];
  /** In order of preference. */
  readonly video: readonly Preset[];
  readonly audio?: Carriage;
  readonly subtitle?: Carriage;
  /** The other kinds of stream that it takes as they are. */
  readonly extras?: readonly StreamInfo['kind'][];
  readonly chapters?: true;
  /** Whether it needs a constant frame rate. */
  readonly constantRate?: true;
  /** Whether a file holds one picture. */
  readonly still?: true;
  readonly implied?: TargetOptions;
  readonly args?: readonly string[];
}

const h264: Preset = { encoder: 'libx264', args: ['-crf', '16'] };
const ffv1: Preset = { encoder: 'ffv1', args: ['-level', '3', '-g', '1'], lossless: true };
const vp9: Preset = { encoder: 'libvpx-vp9', args: ['-crf', '18', '-b:v', '0', '-row-mt', '1'] };
const prores: Preset = { encoder: 'prores_ks', args: [] };
const quantised = (encoder: string): Preset => ({ encoder, args: ['-q:v', '2'] });
const picture = (encoder: string): Preset => ({ encoder, args: [], lossless: true, rgbOnly: true });

const aac = ['aac', '-b', '256k'];
const pcm = ['pcm_s24le'];
/** Sound often starts just before zero, to prime its decoder. FFmpeg would delay everything to avoid that. */
const keepEarlySound = ['-avoid_negative_ts', 'disabled'];
const movText: Carriage = { copies: /^mov_text$/, otherwise: ['mov_text'] };

const containers: readonly Container[] = [
  {
    names: ['mp4', 'm4v', '3gp', 'ipod'],
    video: [h264, quantised('mpeg4')],
    audio: { copies: /^(aac|mp[23]|e?ac3|alac|opus)$/, otherwise: aac },
    subtitle: movText,
    extras: ['picture'],
    chapters: true,
  },
  {
    names: ['mov', 'qt'],
    video: [{ ...h264, suits: ({ subsampling, depth }) => subsampling[1] > 1 && depth === 8 }, prores],
    audio: { copies: /^(aac|mp[23]|e?ac3|alac|pcm_[sf]\d+[lb]e)$/, otherwise: pcm },
    subtitle: movText,
    chapters: true,
  },
  {
    names: ['matroska', 'mkv'],
    video: [ffv1, h264],
    audio: {
      copies: /^(aac|mp[123]|e?ac3|alac|opus|vorbis|flac|dts|truehd|wavpack|pcm_(u8|s\d+[lb]e|f\d+le))$/,
      otherwise: ['flac'],
    },
    subtitle: { copies: /^(?!mov_text|text)/, otherwise: ['srt'] },
    extras: ['video', 'attachment'],
    chapters: true,
    args: keepEarlySound,
  },
  {
    names: ['webm'],
    video: [vp9],
    audio: { copies: /^(opus|vorbis)$/, otherwise: ['libopus', '-b', '192k'] },
    subtitle: { copies: /^webvtt$/, otherwise: ['webvtt'] },
    chapters: true,
    args: keepEarlySound,
  },
  {
    names: ['nut'],
    video: [ffv1, h264],
    audio: { copies: /^(aac|mp[23]|e?ac3|opus|vorbis|flac|pcm_[sf]\d+[lb]e)$/, otherwise: pcm },
    chapters: true,
  },
  {
    names: ['mpegts', 'ts', 'm2ts', 'mts', 'm3u8', 'hls'],
    video: [h264, quantised('mpeg2video')],
    audio: { copies: /^(aac|mp[23]|e?ac3|opus|dts)$/, otherwise: aac },
  },
  { names: ['flv'], video: [h264], audio: { copies: /^aac$/, otherwise: aac } },
  { names: ['h264', '264'], video: [h264], constantRate: true },
  { names: ['hevc', 'h265', '265'], video: [{ ...h264, encoder: 'libx265' }], constantRate: true },
  {
    names: ['avi'],
    video: [ffv1, h264],
    audio: { copies: /^(mp[23]|ac3|pcm_(u8|s\d+le))$/, otherwise: ['pcm_s16le'] },
    constantRate: true,
  },
  {
    names: ['mpeg', 'mpg', 'vob'],
    video: [quantised('mpeg2video')],
    audio: { copies: /^(mp[23]|ac3)$/, otherwise: ['mp2', '-b', '384k'] },
    constantRate: true,
  },
  {
    names: ['mxf'],
    video: [quantised('mpeg2video')],
    audio: { otherwise: [...pcm, '-ar', '48000'] },
    constantRate: true,
  },
  {
    names: ['dv'],
    implied: { siting: 'topleft' },
    video: [{ encoder: 'dvvideo', args: [] }],
    audio: { otherwise: ['pcm_s16le', '-ar', '48000', '-ac', '2'] },
    constantRate: true,
  },
  {
    names: ['ogg', 'ogv'],
    video: [{ encoder: 'libtheora', args: ['-q:v', '9'] }],
    audio: { copies: /^(opus|vorbis|flac)$/, otherwise: ['flac'] },
    chapters: true,
    constantRate: true,
  },
  { names: ['jpg', 'jpeg'], video: [quantised('mjpeg')], still: true, implied: { to: 'jpeg', siting: 'center' } },
  { names: ['tif', 'tiff'], video: [picture('tiff')], still: true },
  { names: ['bmp'], video: [picture('bmp')], still: true },
  { names: ['dpx'], video: [picture('dpx')], still: true },
];

export function findContainer(name: string): Container | undefined {
  return containers.find(({ names }) => names.includes(name));
}

/** These store a frame rate, not timestamps, in any container. */
export const constantRateEncoders = /^(mpeg[12]video|mpeg4|libxvid|dvvideo|dnxhd|libtheora|h263p?)$/;

/** These code a frame as two fields when they are told to. */
export const fieldCodingFlags: readonly (readonly [encoders: RegExp, flags: string])[] = [
  [/^(libx264|h264_\w+|mpeg2video|mpeg4)$/, '+ildct+ilme'],
  [/^(prores\w*|dnxhd|dvvideo)$/, '+ildct'],
];
