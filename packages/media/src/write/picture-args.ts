import { tagsToFfmpeg, type VideoFormat } from '@studioswing/core';
import { isInterlaced, sitingNames } from '@studioswing/core/internal';
import { type FfmpegVersion, releases } from '../ffmpeg/version.js';
import { isUpright, type Orientation } from '../read/orientation.js';
import { fieldCodingFlags } from './containers.js';
import { type Encoder, jpegName } from './encoder-choice.js';

/** Options take other names than filters do for these. */
const optionSpellings: Partial<Record<string, string>> = {
  '-colorspace gbr': 'rgb',
  '-color_trc bt470m': 'gamma22',
  '-color_trc bt470bg': 'gamma28',
};

const fieldOrders: Partial<Record<string, string>> = { tff: 'tb', bff: 'bt' };

/**
 * The arguments that tag output stream 0 and leave its samples alone. FFmpeg 5.1 takes an encoder's tags from the
 * options, and 7.1 from the frames, so both are set, and alike: where they differ, 7.1 converts.
 */
export function pictureArgs(
  format: VideoFormat,
  { encoder, jpegNames }: Encoder,
  { library }: FfmpegVersion,
): string[] {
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
  // Between equal ranges, the scaler only changes the format's name.
  const renames = jpegNames && format.range === 'full';
  const options = {
    '-filter': `${renames ? 'scale=in_range=pc:out_range=pc,' : ''}setparams=${parameters.join(':')}`,
    // The plus forbids FFmpeg to put in a conversion of its own.
    '-pix_fmt': `+${renames ? jpegName(format.pixelFormat) : format.pixelFormat}`,
    '-color_range': tags.color_range,
    '-colorspace': tags.color_space,
    '-color_primaries': tags.color_primaries,
    '-color_trc': tags.color_transfer,
    '-chroma_sample_location': siting,
    // Before 5.1, the container's header is written before a frame has shown the order.
    '-field_order': library < releases['5.1'] ? (fieldOrders[scan] ?? 'unknown') : 'unknown',
    '-flags': fieldFlags ?? 'unknown',
  };
  return Object.entries(options)
    .filter(([, value]) => value !== 'unknown')
    .flatMap(([option, value]) => [`${option}:v:0`, optionSpellings[`${option} ${value}`] ?? value]);
}

/** What FFmpeg does not pass on to x264. */
export function x264Args({ scan, siting }: VideoFormat, { library }: FfmpegVersion): string[] {
  const options = [
    // Left to learn the order from the frames, x264 marks the stream itself as top field first.
    ...(scan === 'bff' ? ['bff=1'] : []),
    ...(siting !== 'unknown' && library < releases['5.1'] ? [`chromaloc=${sitingNames.names.indexOf(siting)}`] : []),
  ];
  return options.length > 0 ? ['-x264opts:v:0', options.join(':')] : [];
}

/** The input options that mark the pictures as turned or mirrored, if this FFmpeg has them. It turns first. */
export function orientationArgs({ rotation, mirrored }: Orientation, { library }: FfmpegVersion): string[] | undefined {
  if (isUpright({ rotation, mirrored })) return [];
  if (library < releases['6.0']) return undefined;
  return ['-noautorotate', '-display_rotation', ...(mirrored ? [`${-rotation}`, '-display_hflip'] : [`${rotation}`])];
}
