import type { VideoFormat } from '@studioswing/core';
import { isInterlaced } from '@studioswing/core/internal';
import type { Dice } from './dice.js';
import { colorimetry, convertedTo, type Host, scaleSide, type Step } from './stage.js';

export type Codec = 'FFV1' | 'H.264' | 'VP9' | 'MPEG-2' | 'JPEG';

/** The last step of a chain. For FFmpeg, `options` follow the graph. */
export interface Encoding extends Step {
  readonly name: string;
  readonly options?: readonly string[];
}

/** Chooses among the codecs that can carry a format. GStreamer 1.22 cannot start libav's MPEG-2 encoder. */
export function chooseCodec(format: VideoFormat, host: Host, dice: Dice): Codec {
  const plain = !isInterlaced(format);
  return dice.pick<Codec>([
    'FFV1',
    ...Array<Codec>(4).fill('H.264'),
    ...(plain ? (['VP9', 'JPEG'] as const) : []),
    ...(format.range === 'limited' && host === 'ffmpeg' ? (['MPEG-2'] as const) : []),
  ]);
}

function forFfmpeg(codec: Codec, format: VideoFormat, dice: Dice): Encoding {
  const to = (changes: Partial<VideoFormat>): Step => ({
    video: `scale=${scaleSide('in', format)}:${scaleSide('out', { ...format, ...changes })}:interl=-1,format=${changes.pixelFormat}`,
    changes,
  });
  const fields = isInterlaced(format) ? ['-flags', '+ildct+ilme', '-top', format.scan === 'tff' ? '1' : '0'] : [];
  const eightBit = to({ pixelFormat: 'yuv420p' });
  switch (codec) {
    case 'FFV1':
      return { name: codec, options: ['-c:v', 'ffv1', ...fields.slice(2)] };
    case 'H.264': {
      const crf = String(dice.whole(18, 30));
      return {
        ...eightBit,
        name: `${codec} CRF ${crf}`,
        options: ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', crf, ...fields],
      };
    }
    case 'VP9': {
      const crf = String(dice.whole(25, 40));
      const speed = ['-deadline', 'realtime', '-cpu-used', '8'];
      return {
        ...eightBit,
        name: `${codec} CRF ${crf}`,
        options: ['-c:v', 'libvpx-vp9', ...speed, '-crf', crf, '-b:v', '0'],
      };
    }
    case 'MPEG-2':
      return { ...eightBit, name: codec, options: ['-c:v', 'mpeg2video', '-q:v', String(dice.whole(2, 8)), ...fields] };
    case 'JPEG':
      return {
        ...to({ pixelFormat: 'yuv420p', matrix: 'bt601-625', range: 'full' }),
        name: codec,
        options: ['-c:v', 'mjpeg', '-strict', 'unofficial', '-q:v', String(dice.whole(2, 8))],
      };
  }
}

/** JPEG has one coding. GStreamer's vp9enc leaves the matrix out of its stream unless the colorimetry has a name. */
const ownColours: Partial<Record<Codec, Partial<VideoFormat>>> = {
  JPEG: { matrix: 'bt601-625', range: 'full' },
  VP9: { matrix: 'bt709', range: 'limited', primaries: 'bt709', transfer: 'bt709' },
};

function forGstreamer(codec: Codec, format: VideoFormat, dice: Dice): Encoding {
  const crf = dice.whole(18, 30);
  const changes: Partial<VideoFormat> = { pixelFormat: 'yuv420p', ...ownColours[codec] };
  const element = {
    FFV1: 'avenc_ffv1',
    'H.264': `x264enc speed-preset=veryfast pass=qual quantizer=${crf} bitrate=20000`,
    VP9: 'vp9enc deadline=1 cpu-used=8 target-bitrate=1500000',

    JPEG: 'jpegenc quality=80',
  }[codec as string];
  return {
    name: codec === 'H.264' ? `${codec} CRF ${crf}` : codec,
    video: `${ownColours[codec] ? convertedTo({ ...format, ...changes }, 'I420') : `videoconvert ! ${colorimetry(format)},format=I420`} ! ${element}`,
    changes,
  };
}

export const encodings: Record<Host, typeof forFfmpeg> = { ffmpeg: forFfmpeg, gstreamer: forGstreamer };
