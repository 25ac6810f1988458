import {
  findPicture,
  type Fraction,
  type Guess,
  guessColour,
  systemFormat,
  systems,
  type VideoFormat,
} from '@studioswing/core';
import { isInterlaced, isSubsampled, pixelFormats } from '@studioswing/core/internal';
import { conflictingTags } from '@studioswing/measure/internal';
import type { Video, VideoInfo } from '@studioswing/media';
import { columns } from '../frame/index.js';
import { short } from './numbers.js';
import { rateText } from './system-text.js';

export interface FileFacts extends Pick<VideoInfo, 'container' | 'codec' | 'duration' | 'rotation'> {
  readonly file: string;
  readonly format: VideoFormat;
  readonly rate: Fraction;
  /** How many there are, if the file says. */
  readonly frames?: number;
  /** The system whose picture this is, if any. */
  readonly system?: string;
  /** Each absent tag, and what players put in its place. */
  readonly guesses: readonly (Guess | { tag: 'scan' | 'sampleAspect'; value: string; reason: string })[];
  /** The tags on which the container and the stream disagree. */
  readonly conflicts: Readonly<Partial<Record<string, Readonly<Record<string, string>>>>>;
}

function systemOf(format: VideoFormat, rate: Fraction): string | undefined {
  return systems.find(
    (system) =>
      findPicture(system, { width: format.width, height: format.height }) &&
      system.frameRate.num * rate.den === rate.num * system.frameRate.den &&
      isInterlaced(systemFormat(system)) === isInterlaced(format),
  )?.name;
}

export async function fileFacts(video: Video): Promise<FileFacts> {
  const { name, container, codec, format, rate, frameCount: frames, duration, rotation } = video;
  const { scan, sampleAspect } = format;
  const guesses: FileFacts['guesses'] = [
    ...guessColour(format).guesses,
    ...(scan === 'unknown'
      ? [{ tag: 'scan', value: 'progressive', reason: 'they deinterlace only when told to' } as const]
      : []),
    ...(sampleAspect === 'unknown'
      ? [{ tag: 'sampleAspect', value: '1:1', reason: 'most pixels are square' } as const]
      : []),
  ];
  const disagreement = conflictingTags(video.tagged, await video.storedTags()).at(0);
  const conflicts = disagreement?.code === 'tags-conflict' ? disagreement.evidence.conflicts : {};
  const system = systemOf(format, rate);
  return { file: name, container, codec, format, rate, frames, duration, rotation, system, guesses, conflicts };
}

const labels = {
  matrix: 'Matrix',
  range: 'Range',
  primaries: 'Primaries',
  transfer: 'Transfer',
  siting: 'Chroma siting',
  scan: 'Scan',
  sampleAspect: 'Pixel aspect',
};

function tagText({ format, guesses, conflicts }: FileFacts, tag: keyof typeof labels): string | undefined {
  const guess = guesses.find((each) => each.tag === tag);
  if (guess) return `missing: players will guess ${guess.value}, because ${guess.reason}`;
  const conflict = conflicts[tag];
  if (conflict) return `in conflict: the container says ${conflict.container}, and the stream ${conflict.stream}`;
  if (tag === 'siting' && !isSubsampled(pixelFormats[format.pixelFormat])) return undefined;
  const value = format[tag];
  if (typeof value === 'string') return value === 'unknown' ? undefined : value;
  return `${value.num}:${value.den}, shown ${Math.round((format.width * value.num) / value.den)}x${format.height}`;
}

export function fileText(facts: FileFacts): string {
  const { file, container, codec, format, rate, frames, duration, rotation, system } = facts;
  const length = [frames !== undefined && `, ${frames} in all`, duration !== undefined && `, ${short(duration, 2)} s`];
  const rows = [
    ['File', `${file}: ${codec === container ? codec : `${codec}, read as ${container}`}`],
    ['Picture', `${format.width}x${format.height} ${format.pixelFormat}${system ? `, as in system ${system}` : ''}`],
    ['Frames', `${rateText(rate)} a second${length.filter(Boolean).join('')}`],
    ...(rotation === 0 ? [] : [['Rotation', `${rotation}° anticlockwise`]]),
    ...Object.entries(labels).flatMap(([tag, label]) => {
      const text = tagText(facts, tag as keyof typeof labels);
      return text === undefined ? [] : [[label, text]];
    }),
  ];
  const hosts = `
Not every program guesses the matrix by height: FFmpeg's scale filter takes BT.601 at any size,
and OBS takes BT.709. "studioswing retag" sets the tags without re-encoding.`;
  return columns(rows) + (format.matrix === 'unknown' ? `\n${hosts}` : '');
}
