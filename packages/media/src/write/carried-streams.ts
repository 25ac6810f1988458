import type { StreamInfo } from '../ffmpeg/listing.js';
import { sourceBehind } from '../read/open.js';
import { retiming } from '../read/sound.js';
import type { Container } from './containers.js';
import type { SinkOptions } from './destination.js';
import { otherStreams, warnOfLosses } from './losses.js';
import { findOption, userOptions } from './user-args.js';

/** The arguments that bring everything but the pictures. The pictures are FFmpeg's input 0 and output stream 0. */
export interface Carried {
  readonly inputs: readonly string[];
  /** These go before the user's arguments, which can override them. */
  readonly defaults: readonly string[];
  /** These go after, so that the user's video encoder does not reach cover art. */
  readonly overrides: readonly string[];
}

/** The descriptor on which FFmpeg reads generated sound. */
export const soundDescriptor = 3;

/** Stands for the codec of sound that cannot be copied. */
const decoded = 'decoded';

/** Subtitles that are pictures cannot become text. */
const bitmapSubtitles = /^(dvd_subtitle|dvb_\w+|hdmv_pgs_subtitle|xsub)$/;

/** A file that starts later than this many seconds is on a broadcast's clock, and is moved to start at zero. */
const latestStart = 10;

/** The arguments by which a user leaves a kind of stream out, and so needs no warning. */
const omissions: Record<string, string> = { audio: '-an', subtitle: '-sn', data: '-dn' };

/** How a stream is to be coded: `['copy']`, an encoder and its arguments, `[]` to leave it to FFmpeg, or not at all. */
function coding(
  { kind, codec }: StreamInfo,
  container: Container | undefined,
  args: readonly string[],
): readonly string[] | undefined {
  if (kind !== 'audio' && kind !== 'subtitle') return container?.extras?.includes(kind) ? ['copy'] : undefined;
  const letter = kind === 'audio' ? 'a' : 's';
  if (findOption(args, /^c$/, letter)) return [];
  if (!container) return kind === 'audio' ? [] : undefined;
  const { copies, otherwise } = container[kind] ?? {};
  if (userOptions(args).some(({ streams }) => streams === letter)) return otherwise?.slice(0, 1);
  return copies?.test(codec) ? ['copy'] : bitmapSubtitles.test(codec) ? undefined : otherwise;
}

function codingArgs([encoder, ...options]: readonly string[], stream: number): string[] {
  if (encoder === undefined) return [];
  return [`-c:${stream}`, encoder, ...options.map((word) => (word.startsWith('-') ? `${word}:${stream}` : word))];
}

export function carriedStreams(name: string, container: Container | undefined, options: SinkOptions): Carried {
  const { source, sound, ffmpegArgs = [], onNote } = options;
  const [inputs, defaults, overrides]: string[][] = [[], [], []];
  const origin = source && !container?.still ? sourceBehind(source)?.ffmpeg : undefined;
  const lost = origin ? [] : otherStreams(options);
  let next = 1;

  if (origin) {
    inputs.push(...origin.input.args);
    defaults.push('-map_metadata', '1', '-map_chapters', '1', '-map_metadata:s:0', `1:s:${origin.stream}`);
    if (origin.start > latestStart) defaults.push('-output_ts_offset', `${-origin.start}`);
    for (const stream of otherStreams(options)) {
      const { index, kind, codec } = stream;
      if (kind in omissions && ffmpegArgs.includes(omissions[kind])) continue;
      if (kind === 'audio' && sound) continue;
      const repair = kind === 'audio' && origin.untimedSound ? retiming(origin) : undefined;
      const coded = coding(repair ? { ...stream, codec: decoded } : stream, container, ffmpegArgs);
      if (!coded) {
        lost.push(stream);
        continue;
      }
      if (repair && findOption(ffmpegArgs, /^c$/, 'a')?.value !== 'copy') {
        onNote?.(`stream ${index} has broken timestamps, and is timed by its samples`);
        defaults.push(...repair.args, `-filter:${next}`, repair.filter);
      }
      defaults.push('-map', `1:${index}`, `-map_metadata:s:${next}`, `1:s:${index}`);
      (kind === 'audio' || kind === 'subtitle' ? defaults : overrides).push(...codingArgs(coded, next++));
      if (kind === 'video') onNote?.(`stream ${index}, another video, is copied without conversion; --stream chooses`);
      else if (coded.length > 0 && coded[0] !== 'copy') {
        onNote?.(`stream ${index} (${codec}) is re-encoded with ${coded[0]}`);
      }
    }
  }
  warnOfLosses(name, lost, options, container?.chapters ?? false);

  const coded = sound && coding({ index: 0, kind: 'audio', codec: decoded }, container, ffmpegArgs);
  if (sound && coded) {
    defaults.push('-map', `${origin ? 2 : 1}:a`, ...codingArgs(coded, next));
    const { sampleRate, channels } = sound;
    inputs.push('-f', 'f32le', '-ar', `${sampleRate}`, '-ac', `${channels}`, '-i', `pipe:${soundDescriptor}`);
  }
  return { inputs, defaults, overrides };
}
