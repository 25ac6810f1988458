// FFmpeg's own account of its input is read in place of ffprobe's: the run that decodes a frame gives it for nothing.

import { type ColourTags, type Scan, type Siting, tagsFromFfmpeg } from '@studioswing/core';
import { sitingNames } from '@studioswing/core/internal';

/** One stream of a container. */
export interface StreamInfo {
  /** Its number in the container, as FFmpeg's `-map 0:N` takes it. */
  readonly index: number;
  /** Cover art is a `picture`. */
  readonly kind: 'video' | 'picture' | 'audio' | 'subtitle' | 'attachment' | 'data';
  /** FFmpeg's name for it, or the four-character code of a data stream that has one: `tmcd`. */
  readonly codec: string;
}

export interface ListedStream extends StreamInfo {
  readonly tags: ColourTags;
  readonly siting?: Siting;
  /** Only for an interlaced stream. */
  readonly scan?: Scan;
  /** The mean, in frames a second. */
  readonly meanRate?: number;
  /** The lines beneath it: its metadata and side data. */
  readonly remarks: string;
}

export interface Listing {
  /** The first of the demuxer's names: `mov`, `matroska`. */
  readonly container: string;
  /** In seconds, as is the duration. */
  readonly start: number;
  readonly duration?: number;
  readonly streams: readonly ListedStream[];
  readonly hasChapters: boolean;
  /** Whether it is a photograph in tiles, each a stream of its own, as a phone's HEIC file is. */
  readonly isTiled: boolean;
}

const fieldOrders: Partial<Record<string, Scan>> = {
  'top first': 'tff',
  'top coded first': 'tff',
  'bottom first': 'bff',
  'bottom coded first': 'bff',
};

const kinds = ['video', 'audio', 'subtitle', 'attachment'] as const;

/** `yuv420p(tv, bt470bg/bt470bg/smpte170m, progressive, left)`. One name stands for three that are the same. */
function parseDetails(description: string): Pick<ListedStream, 'tags' | 'siting' | 'scan'> {
  const details = /, \w+\(([^)]*)\)/.exec(description.replace(' (swapped)', ''))?.[1].split(', ') ?? [];
  const tags = details.map((detail) => {
    const [color_space, color_primaries = color_space, color_transfer = color_space] = detail.split('/');
    return tagsFromFfmpeg({ color_range: detail, color_space, color_primaries, color_transfer });
  });
  const known = tags.flatMap((each) => Object.entries(each).filter(([, value]) => value !== 'unknown'));
  return {
    tags: { ...tagsFromFfmpeg({}), ...Object.fromEntries(known) },
    siting: sitingNames.names.find((name) => details.includes(name)),
    scan: details.map((detail) => fieldOrders[detail]).find(Boolean),
  };
}

function parseStream(block: string): ListedStream[] {
  const [, index, type, codec, description] = /^Stream #0:(\d+)\S*?(?:, \d+, \S+)?: (\w+): (\w+)(.*)/.exec(block) ?? [];
  if (index === undefined) return [];
  const kind = description.includes('(attached pic)') ? 'picture' : kinds.find((each) => each === type.toLowerCase());
  const meanRate = Number(/, ([\d.]+) fps/.exec(description)?.[1]) || undefined;
  const code = kind ? undefined : /\(([\w ]{4}) \/ 0x/.exec(description)?.[1].trim();
  const remarks = block.slice(block.search(/$/m));
  return [
    {
      index: Number(index),
      kind: kind ?? 'data',
      codec: code ?? codec,
      ...parseDetails(description),
      meanRate,
      remarks,
    },
  ];
}

/** Programmes and groups list their streams in any order, and may share one. */
function parseStreams(input: string): ListedStream[] {
  const listed = input.split(/^ {2,4}(?=Stream #0:)/m).flatMap(parseStream);
  return [...new Map(listed.map((stream) => [stream.index, stream])).values()].sort((a, b) => a.index - b.index);
}

/** Reads the log of a run with one input. Metadata is indented further than a stream, and so is never taken for one. */
export function parseListing(log: string): Listing {
  const input = /^Input #0, .*?(?=^Stream mapping:|^Output #|(?![^]))/ms.exec(log)?.[0] ?? '';
  const clock = /^ {2}Duration: (\d+):(\d+):([\d.]+)/m.exec(input)?.slice(1);
  return {
    container: /^Input #0, (\w+)/.exec(input)?.[1] ?? 'unknown',
    start: Number(/^ {2}Duration: .*start: (-?[\d.]+)/m.exec(input)?.[1] ?? 0),
    duration: clock?.reduce((seconds, part) => seconds * 60 + Number(part), 0),
    streams: parseStreams(input),
    hasChapters: /^ {4}Chapter #0:/m.test(input),
    isTiled: /^ {2}Stream group #0:\S+ Tile Grid/m.test(input),
  };
}
