import { tagsToFfmpeg, type VideoFormat } from '@studioswing/core';
import { isInterlaced } from '@studioswing/core/internal';
import { type FfmpegVersion, releases } from '../ffmpeg/version.js';
import { fieldCodingFlags } from './containers.js';

/** Options take other names than filters do for these. */
const optionSpellings: Partial<Record<string, string>> = {
  '-colorspace gbr': 'rgb',
  '-color_trc bt470m': 'gamma22',
  '-color_trc bt470bg': 'gamma28',
};

/**
 * The arguments that tag output stream 0 and leave its samples alone. FFmpeg 5.1 takes an encoder's tags from the
 * options, and 7.1 from the frames, so both are set, and alike: where they differ, 7.1 converts.
 */
export function pictureArgs(format: VideoFormat, encoder: string, { library }: FfmpegVersion): string[] {
  const tags = tagsToFfmpeg(format);
  const { siting, scan } = format;
  const parameters = [
    `range=${tags.color_range}`,
    `colorspace=${tags.color_space}`,
    `color_primaries=${tags.color_primaries}`,
    `color_trc=${tags.color_transfer}`,
    `field_mode=${isInterlaced(format) ? scan : 'prog'}`,
    ...(siting !== 'unknown' && library >= releases['7.1'] ? [`chroma_location=${siting}`] : []),
  ];
  const fieldFlags = isInterlaced(format)
    ? fieldCodingFlags.find(([encoders]) => encoders.test(encoder))?.[1]
    : undefined;
  const options = {
    '-filter': `setparams=${parameters.join(':')}`,
    // The plus forbids FFmpeg to put in a conversion of its own.
    '-pix_fmt': `+${format.pixelFormat}`,
    '-color_range': tags.color_range,
    '-colorspace': tags.color_space,
    '-color_primaries': tags.color_primaries,
    '-color_trc': tags.color_transfer,
    '-chroma_sample_location': siting,
    '-flags': fieldFlags ?? 'unknown',
  };
  return Object.entries(options)
    .filter(([, value]) => value !== 'unknown')
    .flatMap(([option, value]) => [`${option}:v:0`, optionSpellings[`${option} ${value}`] ?? value]);
}

/** The input options that mark the pictures as rotated, if this FFmpeg has them. */
export function rotationArgs(degrees: number, { library }: FfmpegVersion): string[] | undefined {
  if (degrees === 0) return [];
  return library >= releases['6.0'] ? ['-noautorotate', '-display_rotation', `${degrees}`] : undefined;
}
