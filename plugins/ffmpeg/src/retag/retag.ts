import { extname } from 'node:path';
import { type ColourTags, overrideTags, type StoredTags, StudioswingError, tagsToH273 } from '@studioswing/core';
import { colourNames, rangeNames, sitingNames } from '@studioswing/core/internal';
import { openVideo, type OutputOptions, type StreamInfo, type VideoInfo } from '@studioswing/media';
import { checkNotInput, checkOutput, createStage, ffmpegPath, runFfmpeg } from '@studioswing/media/internal';
import { type Codec, codecs, type WantedTags } from './codecs.js';

/** The options of `studioswing retag`. What is not named stays as it was. */
export interface RetagOptions extends OutputOptions {
  readonly to?: string;
  readonly range?: string;
  readonly siting?: string;
  /** Which of several video streams, from 0. Cover art is not counted. */
  readonly stream?: number;
}

/** The tags as they were read back from the output's container and from its stream. */
export interface Retagged extends StoredTags {
  /** Tags that only one of the two can hold, as sentences. */
  readonly notes: readonly string[];
  /** Tags that could not be set, and streams that could not be kept. */
  readonly warnings: readonly string[];
}

const tagNames = ['matrix', 'range', 'primaries', 'transfer'] as const;

function wantedTags({ tagged }: VideoInfo, { to, range, siting }: RetagOptions): WantedTags {
  const from = to === undefined ? undefined : colourNames.parse(to, '--to');
  const fromRange = range === undefined ? undefined : rangeNames.parse(range, '--range');
  const format = overrideTags(tagged, { from, fromRange });
  return { ...format, siting: siting === undefined ? undefined : sitingNames.parse(siting, '--siting') };
}

/** With `-c copy` these go to the container alone. */
function containerArgs(tags: WantedTags, stream: number): string[] {
  const { matrix, primaries, transfer } = tagsToH273(tags);
  const range = { limited: 'tv', full: 'pc', unknown: 'unknown' }[tags.range];
  const options = {
    colorspace: matrix,
    color_primaries: primaries,
    color_trc: transfer,
    color_range: range,
    ...(tags.siting && { chroma_sample_location: tags.siting }),
  };
  return Object.entries(options).flatMap(([option, value]) => [`-${option}:V:${stream}`, String(value)]);
}

function copyArgs(input: string, output: string, stream: number, tags: WantedTags, codec?: Codec): string[] {
  // Without this flag, QuickTime and MP4 files get no colour box unless every tag is known.
  const colourBox = /^\.(mov|mp4|m4v)$/i.test(extname(output)) ? ['-movflags', '+write_colr'] : [];
  return [
    ...['-i', ffmpegPath(input), '-map', '0', '-dn', '-c', 'copy'],
    ...(codec ? [`-bsf:V:${stream}`, codec.bitstreamFilter(tags)] : []),
    ...containerArgs(tags, stream),
    ...colourBox,
    ffmpegPath(output),
  ];
}

/** FFmpeg ends with success where a file is cut off, and drops a packet that it cannot rewrite. Only its log tells. */
async function copy({ name, container }: VideoInfo, args: readonly string[], signal?: AbortSignal): Promise<void> {
  let damage: string | undefined;
  await runFfmpeg(args, {
    task: `retag ${name}`,
    signal,
    onLog({ level, source = '', text }) {
      // A demuxer speaks as `matroska,webm`, and in FFmpeg 9 as `in#0/matroska,webm`.
      const losesPackets = source.split(/[/,]/).includes(container) || text.includes('bitstream filter');
      if (level === 'error' && losesPackets) damage ??= text.replace(/\.$/, '');
    },
  });
  if (damage === undefined) return;
  const remedy = 'Copy it again, or save what there is with: ffmpeg -i IN -c copy OUT';
  throw new StudioswingError('invalid-input', `${name} is cut off or damaged: ${damage}.`, remedy);
}

function listed(tags: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(tags);
}

/** Compares what was read back with what was asked for. Limited range is what a missing range tag means. */
function shortfalls(
  wanted: WantedTags,
  stored: StoredTags,
  places: Record<keyof StoredTags, string>,
): Pick<Retagged, 'notes' | 'warnings'> {
  const asked = tagNames.filter((tag) => wanted[tag] !== 'unknown');
  const holds = (tags: ColourTags | undefined, tag: keyof ColourTags): boolean =>
    tags?.[tag] === wanted[tag] || (wanted[tag] === 'limited' && tags?.range !== 'full');
  const only = (place: keyof StoredTags, other: keyof StoredTags): string[] => {
    const tags = asked.filter((tag) => holds(stored[place], tag) && !holds(stored[other], tag));
    return tags.length > 0 ? [`${places[other]} cannot hold the ${listed(tags)} asked for; ${places[place]} does`] : [];
  };
  const lost = asked.filter((tag) => !holds(stored.stream, tag) && !holds(stored.container, tag));
  const nowhere = `neither ${places.stream} nor ${places.container} can hold the ${listed(lost)} asked for; a .mkv container can`;
  return {
    notes: [...only('container', 'stream'), ...only('stream', 'container')],
    warnings: lost.length > 0 ? [nowhere] : [],
  };
}

function countStreams({ streams }: VideoInfo, kind: StreamInfo['kind']): number {
  return streams.filter((stream) => stream.kind === kind).length;
}

/** What the input had beside its tags, and the output has not. */
function losses(source: VideoInfo, written: VideoInfo, container: string): string[] {
  const lacks = (kind: StreamInfo['kind']): boolean => countStreams(written, kind) < countStreams(source, kind);
  const isTurned = source.rotation !== written.rotation || source.mirrored !== written.mirrored;
  return [
    ...(lacks('data') ? ['data streams, other than a timecode, were left out'] : []),
    ...(lacks('picture') ? [`${container} did not keep the cover art as such`] : []),
    ...(isTurned ? [`${container} did not keep the rotation or mirroring; a .mp4 or .mov container does`] : []),
  ];
}

function checkRequest(input: string, output: string, options: RetagOptions): void {
  if ([options.to, options.range, options.siting].every((option) => option === undefined)) {
    throw new StudioswingError(
      'invalid-option',
      'No tag was named.',
      'Say what the video really is, with --to, --range or --siting.',
    );
  }
  if (input === '-' || output === '-') {
    throw new StudioswingError(
      'unsupported',
      'A pipe cannot be retagged, since the result is read back.',
      'Name a file in place of "-".',
    );
  }
  checkNotInput(input, output);
  checkOutput(output, options);
}

function checkCoded({ name, container }: VideoInfo): void {
  if (!['y4m', 'png'].includes(container)) return;
  throw new StudioswingError(
    'unsupported',
    `${name} is not coded video, and needs no bitstream filter.`,
    'Use convert with --from and --from-range: given nothing else, it changes only the tags.',
  );
}

/** Corrects the colour tags of one video stream, in the stream and in the container. No sample changes. */
export async function retag(input: string, output: string, options: RetagOptions): Promise<Retagged> {
  checkRequest(input, output, options);
  const { signal, stream = 0 } = options;
  const source = await openVideo(input, { signal, stream });
  await source.close();
  checkCoded(source);
  const codec = codecs[source.codec];
  const asked = wantedTags(source, options);
  const tags = codec?.respell?.(asked) ?? asked;

  const stage = createStage(output, options.overwrite);
  try {
    await copy(source, copyArgs(input, stage.path, stream, tags, codec), signal);
    const written = await openVideo(stage.path, { signal, stream });
    const stored = await written.storedTags().finally(() => written.close());
    stage.commit();

    const places = {
      stream: `the ${codec?.title ?? source.codec} stream`,
      container: `the ${extname(output)} container`,
    };
    const { notes, warnings } = shortfalls(tags, stored, places);
    const unsited = tags.siting && !codec?.sitings.includes(tags.siting);
    const unchosen = options.stream === undefined && countStreams(source, 'video') > 1;
    return {
      ...stored,
      notes: [
        ...notes,
        ...(unsited ? [`${places.stream} cannot hold the siting asked for; a .mkv container can`] : []),
      ],
      warnings: [
        ...warnings,
        ...(unchosen ? ['only the first video stream was retagged; --stream chooses, from 0'] : []),
        ...losses(source, written, places.container),
      ],
    };
  } finally {
    stage.discard();
  }
}
