import { type Frame, StudioswingError } from '@studioswing/core';
import {
  type Check,
  type Checker,
  createChecker,
  type Finding,
  type Orientation,
  type Report,
} from '@studioswing/measure';
import { describeNotMeasured, isFault, type PageSection, repaired } from '@studioswing/measure/internal';
import { type JobOptions, type OpenOptions, openVideo, type Video } from '@studioswing/media';
import { withFixes } from '../findings/fixes.js';
import { otherStreams } from '../findings/other-streams.js';

/** Plain data, which can be sent to a worker. */
export interface CheckJob extends Omit<OpenOptions, keyof JobOptions> {
  readonly file: string;
  readonly limits?: string;
  /** Which files get pictures and scopes. */
  readonly illustrate?: 'any' | 'faulty';
}

/** With what the reader warned of, such as damage that the decoder concealed. */
export interface Checked extends PageSection {
  readonly warnings: readonly string[];
}

function errorOf(error: unknown): Report['error'] {
  if (!(error instanceof StudioswingError)) throw error;
  return { code: error.code, problem: error.problem, remedy: error.remedy };
}

function idealOf(frame: Frame, faults: readonly Finding[]): { ideal?: Frame; legal?: Frame } {
  const steps = faults.flatMap(({ repair }) => repair.steps);
  const legalizing = steps.filter(({ kind }) => kind === 'legalize').slice(0, 1);
  const changes = faults.filter(({ code }) => code.startsWith('range-') || code === 'tags-conflict');
  if (changes.length > 0) {
    return {
      ideal: repaired(
        frame,
        changes.flatMap(({ repair }) => repair.steps),
      ),
    };
  }
  if (legalizing.length === 0) return {};
  const legal = repaired(frame, legalizing);
  return { ideal: legal, legal };
}

async function figuresOf(
  { picture, findings }: Check,
  turn: Orientation,
): Promise<Pick<PageSection, 'pictures' | 'scopes'>> {
  const { illustrate } = await import('../findings/page.js');
  if (!picture) return {};
  try {
    const { frame, index } = picture;
    return illustrate({
      picture: frame,
      which: `frame ${index}`,
      turn,
      idealTurn: turn,
      ...idealOf(frame, findings.filter(isFault)),
    });
  } catch (error) {
    // A picture in a matrix that we cannot decode still has its findings.
    if (errorOf(error)?.code === 'unsupported') return {};
    throw error;
  }
}

/** The error that stopped the reading short, if one did. What came before it is still reported. */
async function readInto(checker: Checker, video: Video): Promise<Report['error']> {
  try {
    for await (const frame of video.frames({ into: [checker.input] })) checker.add(frame, frame.time);
    return undefined;
  } catch (error) {
    return errorOf(error);
  }
}

async function checkVideo(video: Video, { file, limits, illustrate, from }: CheckJob): Promise<PageSection> {
  const { format, rate } = video;
  const checker = createChecker(format, { limits, rate, keepPicture: illustrate !== undefined });
  // To name the colours is to settle any dispute about them.
  const [error, storedTags] = await Promise.all([readInto(checker, video), from ? undefined : video.storedTags()]);
  const check = checker.result(storedTags);
  const { frames, duration, notMeasured, timeline } = check;
  const report: Report = {
    version: 1,
    file,
    format,
    frames,
    duration,
    findings: await withFixes(check.findings),
    notMeasured: notMeasured.map(describeNotMeasured),
    error,
  };
  const isWanted = illustrate === 'any' || (illustrate === 'faulty' && check.findings.some(isFault));
  return isWanted ? { report, timeline, ...(await figuresOf(check, video)) } : { report };
}

/** Checks one file. If it cannot be read, the report says why. */
export async function checkFile(job: CheckJob, options: Pick<JobOptions, 'signal' | 'onProgress'>): Promise<Checked> {
  const warnings: string[] = [];
  let video: Video | undefined;
  try {
    video = await openVideo(job.file, { ...job, ...options, onWarning: (text) => warnings.push(text) });
    warnings.push(...otherStreams(video, job));
    return { ...(await checkVideo(video, job)), warnings };
  } catch (error) {
    return { report: { version: 1, file: job.file, findings: [], error: errorOf(error) }, warnings };
  } finally {
    await video?.close();
  }
}
