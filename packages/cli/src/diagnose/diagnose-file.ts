import { diagnose, type RecordedFrame } from '@studioswing/measure';
import { shownFixes } from '@studioswing/measure/internal';
import { type OpenOptions, openVideo, type Video } from '@studioswing/media';
import { checkNotInput, checkOutput } from '@studioswing/media/internal';
import { otherStreams } from '../findings/other-streams.js';
import { printReport, type Status } from '../findings/print.js';
import type { Terminal } from '../frame/terminal.js';
import { detailsOf, type DiagnosisReport, reportOf } from './diagnosis-report.js';
import { idealPicture } from './ideal.js';

interface Options extends OpenOptions {
  readonly reference?: string;
  readonly timing?: boolean;
  readonly json?: boolean;
  readonly html?: string;
  readonly overwrite?: boolean;
}

type Context = Terminal & Pick<OpenOptions, 'signal'>;

function printJointFixes({ fixes }: DiagnosisReport, { print, paint }: Terminal): void {
  if (!fixes) return;
  const lines = shownFixes(fixes).flatMap(({ host, snippets }) =>
    snippets.map((snippet, index) => `    ${(index === 0 ? host : '').padEnd(11)}${paint('cyan', snippet)}`),
  );
  if (lines.length > 0) print(['', '  To repair it all at once', ...lines].join('\n'));
}

async function report(
  file: string,
  video: Video,
  reference: Video | undefined,
  options: Options,
  context: Context,
): Promise<Status> {
  const { timing, json, html } = options;
  let frames = 0;
  let picture: RecordedFrame | undefined;
  const diagnosis = await diagnose(video, {
    reference,
    timing,
    onFrame(frame, measured) {
      frames++;
      context.progress({ done: frames, total: timing ? video.frameCount : undefined });
      // An encoder's first frames are its roughest, and footage may fade in.
      if (measured && (!picture || frames <= 10)) picture = frame;
    },
  });
  const result = await reportOf(diagnosis, { file, format: video.format, frames, duration: video.duration });
  const details = detailsOf(diagnosis);
  // The page comes first: a reader such as `head` may end the command while it prints.
  if (html !== undefined && picture) {
    const { writePage } = await import('../findings/page.js');
    const ideal = await idealPicture(diagnosis, picture.time, options.reference === '-' ? undefined : reference);
    const pictures = { picture, turn: video, ideal, idealTurn: reference };
    const section = { report: result, details, jointFixes: result.fixes, timeline: diagnosis.timeline, ...pictures };
    await writePage(html, [section], {
      ...options,
      signal: context.signal,
    });
  }
  const status = printReport(result, context, { json, details });
  if (!json) printJointFixes(result, context);
  return status;
}

/** Diagnoses a recording, prints the report, and writes it as a page if that is asked for. */
export async function diagnoseFile(file: string, options: Options, context: Context): Promise<Status> {
  if (options.html !== undefined) {
    for (const input of [file, options.reference ?? file]) checkNotInput(input, options.html);
    checkOutput(options.html, options);
  }
  const job = { signal: context.signal, onWarning: context.warn };
  const video = await openVideo(file, { ...options, ...job });
  otherStreams(video, options).forEach(context.warn);
  let reference: Video | undefined;
  try {
    // The --from options describe FILE. A raw original is taken to be stored as it is.
    const { size, fromPixFmt, rate } = options;
    const raw = /\.(yuv|rgb|raw)$/i.test(options.reference ?? '') ? { size, fromPixFmt, rate } : {};
    if (options.reference !== undefined) reference = await openVideo(options.reference, { ...raw, ...job });
    return await report(file, video, reference, options, context);
  } finally {
    await Promise.all([video.close(), reference?.close()]);
  }
}
