import { createGenerator, StudioswingError } from '@studioswing/core';
import { card, createDiagnoser, type Diagnosis, type Finding } from '@studioswing/measure';
import { decodePng, encodePng, openVideo, writeOutput } from '@studioswing/media';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Obs } from '../connection/connect.js';
import { screenshot } from '../connection/screenshot.js';
import { unmeasured, withObsFix } from '../diagnosis/report.js';
import { obsMatrix } from '../fixes/words.js';
import { requireSharedFolder } from './changes.js';
import type { Change, Examination, ObsFinding } from './findings.js';
import { matrixChange, rangeChange } from './source-changes.js';
import type { Source } from './sources.js';
import { recordAlone } from './test-recording.js';

const seconds = 3;

/** A frame with no flash in it. */
const stillFrame = 10;

function examinationOf(diagnosis: Diagnosis, findings: readonly ObsFinding[]): Examination {
  return { readings: [], findings, notMeasured: unmeasured(diagnosis) };
}

async function diagnoseEnd(path: string, signal?: AbortSignal): Promise<Diagnosis> {
  const diagnoser = createDiagnoser();
  // By the last second any transition is over, and the encoder has settled.
  const video = await openVideo(path, { signal });
  for await (const frame of video.frames({ start: Math.max(0, (video.duration ?? seconds) - 1), count: 10 }))
    diagnoser.add(frame);
  const diagnosis = diagnoser.diagnosis();
  if (diagnosis) return diagnosis;
  throw new StudioswingError(
    'host-failed',
    'OBS made a recording, but the card is not in it.',
    'Switch off whatever is laid over every scene, such as a downstream keyer, and try again.',
  );
}

/** Tries OBS's output. The card is a still in R'G'B', so that no source's decoding has a part in the result. */
export async function measureOutput(obs: Obs, signal?: AbortSignal): Promise<Examination> {
  const { baseWidth: width, baseHeight: height } = await obs.call('GetVideoSettings');
  await mkdir(requireSharedFolder(obs), { recursive: true });
  const folder = await mkdtemp(join(requireSharedFolder(obs), 'test-'));
  const file = join(folder, 'card.png');
  let recording = '';
  try {
    await writeOutput(
      file,
      encodePng(createGenerator(card, { size: { width, height }, pixFmt: 'rgb24' }).frame(stillFrame)),
    );
    await recordAlone(obs, file, { seconds, signal, onFile: (path) => (recording = path) });
    const diagnosis = await diagnoseEnd(recording, signal);
    const findings = diagnosis.findings.map((finding) => ({
      ...withObsFix(finding),
      message: `In the test recording: ${finding.message}`,
    }));
    return examinationOf(diagnosis, findings);
  } finally {
    await rm(folder, { recursive: true, force: true });
    if (recording) await rm(recording, { force: true });
  }
}

function changeFor(source: Source, { code, severity, evidence }: Finding): Change | undefined {
  if (severity === 'info') return undefined;
  if (code === 'range-compressed') return rangeChange(source, 'limited');
  if (code === 'range-expanded') return rangeChange(source, 'full');
  if (code !== 'matrix-mismatch') return undefined;
  const [encodedAs, decodedAs] = [evidence.encodedAs, evidence.shownAs].map(obsMatrix);
  return encodedAs && decodedAs && matrixChange(source, encodedAs, decodedAs);
}

/** Tries one source, as OBS decodes and filters it. This only looks, so it may be done on air. */
export async function measureSource(obs: Obs, source: Source): Promise<Examination> {
  const diagnoser = createDiagnoser();
  diagnoser.add(decodePng(await screenshot(obs, source.name)));
  const diagnosis = diagnoser.diagnosis();
  if (!diagnosis) {
    throw new StudioswingError(
      'invalid-input',
      `"${source.name}" does not show the test card, or colour bars.`,
      'Play the card full screen on the device that it captures: "studioswing generate card card.mp4" makes a file, ' +
        'and card.html works in any browser.',
    );
  }
  const findings = diagnosis.findings.map((finding) => ({
    ...withObsFix(finding),
    message: `In "${source.name}": ${finding.message}`,
    source: source.name,
    change: changeFor(source, finding),
  }));
  return examinationOf(diagnosis, findings);
}
