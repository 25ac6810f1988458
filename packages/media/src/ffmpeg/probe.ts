import { type Fraction, StudioswingError } from '@studioswing/core';
import type { Abortable } from '../io/abortable.js';
import { type FrameReport, frameReporter, parseFraction, reportingFilter } from './frame-log.js';
import { type ListedStream, type Listing, parseListing } from './listing.js';
import { type FfmpegOptions, ffmpegPath, startFfmpeg } from './process.js';
import { parseSideData, type SideData } from './side-data.js';
import { type FfmpegVersion, rememberVersion } from './version.js';

/** A file as FFmpeg opens it. */
export interface FfmpegInput {
  /** For messages. */
  readonly name: string;
  readonly path: string;
  /** Its options, and `-i` with its path. */
  readonly args: readonly string[];
  /** The options that choose a decoder for its pictures, where FFmpeg's own choice would lose something. */
  readonly decoder?: readonly string[];
}

export function ffmpegInput(path: string, name: string, options: readonly string[] = []): FfmpegInput {
  return { name, path, args: [...options, '-i', ffmpegPath(path)] };
}

export interface Probe extends Listing {
  /** The file, as it was opened. */
  readonly input: FfmpegInput;
  readonly version: FfmpegVersion;
  readonly video: ListedStream;
  readonly first: FrameReport;
  readonly timeBase: Fraction;
  readonly rate?: Fraction;
  readonly sideData: SideData;
}

type ProbeOptions = Abortable & { readonly stream?: number };

/** More lines than this are a damaged stream's complaints, not a listing. */
const maxLogLines = 20_000;

/** A run's whole log, and its error if it failed. */
export async function logOf(
  args: readonly string[],
  name: string,
  { signal }: Abortable,
  logLevel: FfmpegOptions['logLevel'] = 'verbose',
): Promise<{ log: string; first?: FrameReport; failure?: Error }> {
  const lines: string[] = [];
  let first: FrameReport | undefined;
  const report = frameReporter((frame) => (first ??= frame));
  const { finished } = startFfmpeg(args, {
    task: `read ${name}`,
    signal,
    logLevel,
    onLog(line) {
      if (lines.length < maxLogLines) lines.push(line.text);
      report(line);
    },
  });
  const failure = await finished.then(
    () => undefined,
    (error: Error) => error,
  );
  signal?.throwIfAborted();
  return { log: lines.join('\n'), first, failure };
}

/** Refuses the start of a file if FFmpeg does not know its container. Only its fullest log says that it does. */
export async function checkRecognised({ args, name }: FfmpegInput, options: Abortable): Promise<void> {
  const { log } = await logOf(['-nofind_stream_info', ...args], name, options, 'debug');
  if (/^Format \S+ probed with size/m.test(log)) return;
  const remedy = 'If it is raw video, give --size and --from-pix-fmt.';
  throw new StudioswingError('invalid-input', `${name} is not in any format that FFmpeg knows.`, remedy);
}

function noPictures(name: string, { streams }: Listing, wanted: number): StudioswingError {
  const count = streams.filter(({ kind }) => kind === 'video').length;
  if (count > 0) {
    const problem = `${name} has no video stream ${wanted}.`;
    return new StudioswingError('invalid-option', problem, `It has ${count}, and --stream counts from 0.`);
  }
  const held = [
    ...new Set(streams.map(({ kind }) => ({ audio: 'sound', picture: 'cover art' })[kind as string] ?? kind)),
  ];
  const problem = `${name} has no video${held.length > 0 ? `, only ${held.join(' and ')}` : ''}.`;
  return new StudioswingError('invalid-input', problem, 'Check that it is the file that you meant.');
}

/** The arguments that decode one video stream as it is stored: not rotated, and with its own timestamps. */
export function decodingArgs(input: FfmpegInput, stream: number): string[] {
  return ['-copyts', '-noautorotate', ...(input.decoder ?? []), ...input.args, '-map', `0:V:${stream}`];
}

/** Lists a file's streams and decodes its first frame, whose tags are the ones that a player follows. */
export async function probe(input: FfmpegInput, { stream = 0, signal }: ProbeOptions): Promise<Probe> {
  const { name } = input;
  const firstFrame = ['-vf', reportingFilter, '-frames:v', '1', '-f', 'null', '-'];
  const args = ['-threads', '1', '-filter_threads', '1', ...decodingArgs(input, stream), ...firstFrame];
  const { log, first, failure } = await logOf(args, name, { signal });
  const listing = parseListing(log);
  if (failure && listing.container === 'unknown') {
    if (!(failure instanceof StudioswingError) || !/Invalid data|moov|End of file/.test(failure.problem)) throw failure;
    throw new StudioswingError('invalid-input', failure.problem, failure.remedy);
  }
  if (listing.isTiled) {
    const problem = `${name} is a picture in tiles, which FFmpeg would give one at a time.`;
    throw new StudioswingError('unsupported', problem, 'Save it as PNG first.');
  }
  // FFmpeg would show a text file as pictures of its pages.
  const video = listing.streams.filter(({ kind, codec }) => kind === 'video' && codec !== 'ansi').at(stream);
  if (!video) throw noPictures(name, listing.container === 'tty' ? { ...listing, streams: [] } : listing, stream);

  const [timeBase, rate] = /config in time_base: (\S+), frame_rate: (\S+)/.exec(log)?.slice(1).map(parseFraction) ?? [];
  if (!first || !timeBase) {
    const problem = `${name} has no frame that can be decoded.`;
    throw failure ?? new StudioswingError('invalid-input', problem, 'It may be cut off. Copy or record it again.');
  }
  // Some codecs, such as HuffYUV, flag no frame as interlaced, and only the container says so.
  const scan = first.scan === 'progressive' ? (video.scan ?? first.scan) : first.scan;
  const sideData = parseSideData(video.remarks, log);
  const version = rememberVersion(log);
  return { ...listing, input, version, video, first: { ...first, scan }, timeBase, rate, sideData };
}

/**
 * Probes one file. FFmpeg 5.1 takes a picture named like `my%20dog.jpg` for a numbered sequence. The option
 * that stops it is an error for any other kind of file.
 */
export async function probeFile(path: string, name: string, options: ProbeOptions): Promise<Probe> {
  const plainly = (): Promise<Probe> => probe(ffmpegInput(path, name), options);
  if (!/%\d*d/.test(path)) return plainly();
  return probe(ffmpegInput(path, name, ['-pattern_type', 'none']), options).catch(plainly);
}
