import { type PixelFormat, pixelFormats, StudioswingError, type VideoFormat, videoFormat } from '@studioswing/core';
import { type FfmpegInput, type Probe, probe } from '../ffmpeg/probe.js';
import { storedTags } from '../ffmpeg/stored-tags.js';
import { openDecoder } from './decoder.js';
import { decodeSound, hasEmptyPackets } from './sound.js';
import { defaultRate, type Source } from './source.js';
import type { OpenOptions } from './video.js';

/** Layouts that our table lacks, and one of ours that FFmpeg can repack each to without changing a sample. */
const repackings: Partial<Record<string, PixelFormat>> = {
  pal8: 'rgba',
  ya8: 'rgba',
  monow: 'gray',
  monob: 'gray',
  bgr48le: 'rgb48le',
  nv24: 'yuv444p',
  nv42: 'yuv444p',
};

function isOurs(name: string): name is PixelFormat {
  return Object.hasOwn(pixelFormats, name);
}

/** The format of the frames on the pipe. A `yuvj` format has the bytes of its namesake, in full range. */
function decodedFormat({ first, video }: Probe, name: string): VideoFormat {
  const { width, height, tags, scan, sampleAspect } = first;
  const plain = first.pixelFormat.replace('yuvj', 'yuv').replace(/be$/, 'le');
  const pixelFormat = isOurs(plain) ? plain : repackings[plain];
  if (pixelFormat === undefined) {
    throw new StudioswingError(
      'unsupported',
      `${name} holds ${first.pixelFormat} pictures, which cannot be read exactly.`,
      'Have FFmpeg widen them first, for example with -pix_fmt yuv444p16le or -pix_fmt gbrp16le, and -c:v ffv1.',
    );
  }
  const range = first.pixelFormat.startsWith('yuvj') ? 'full' : tags.range;
  return videoFormat({ width, height, pixelFormat, ...tags, range, siting: video.siting, scan, sampleAspect });
}

export async function ffmpegSource(input: FfmpegInput, options: OpenOptions): Promise<Source> {
  const probed = await probe(input, options);
  const { container, duration, timeBase, video, first, rate = options.rate ?? defaultRate } = probed;
  const tagged = decodedFormat(probed, input.name);
  const firstPts = first.pts ?? 0;
  const firstTime = (firstPts * timeBase.num) / timeBase.den;
  const streams = probed.streams.map(({ index, kind, codec }) => ({ index, kind, codec }));
  const frameCount =
    duration === undefined ? undefined : Math.max(1, Math.round(duration * (video.meanRate ?? rate.num / rate.den)));
  const { name } = input;
  const hasSound = streams.some(({ kind }) => kind === 'audio');
  const untimedSound = hasSound && container === 'ogg' && (await hasEmptyPackets(input, options));
  const origin = { input, stream: video.index, start: probed.start, untimedSound };
  return {
    info: {
      name,
      container,
      codec: video.codec,
      tagged,
      rate,
      timeBase,
      frameCount,
      duration,
      rotation: video.rotation,
      streams,
    },
    firstPts,
    ffmpeg: origin,
    // FFmpeg counts a seek from the start of the file's earliest stream.
    open: (start) =>
      Promise.resolve(openDecoder(input, probed, tagged, start && start + firstTime - probed.start, options)),
    sound: (selection = {}) => (hasSound ? decodeSound(origin, firstTime, selection, options) : undefined),
    storedTags: () => storedTags(input, video.index, options),
  };
}
