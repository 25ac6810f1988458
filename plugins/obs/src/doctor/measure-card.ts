import { createGenerator, StudioswingError } from '@studioswing/core';
import { card, createDiagnoser, type Diagnosis, type Finding, type FindingCode } from '@studioswing/measure';
import { counted, isFault, missingTags } from '@studioswing/measure/internal';
import { encodePng, openVideo, writeOutput } from '@studioswing/media';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Obs } from '../connection/connect.js';
import { listScenes } from '../connection/inventory.js';
import { frameOfPpm } from '../connection/ppm.js';
import { screenshot } from '../connection/screenshot.js';
import { unmeasured, withObsFix } from '../diagnosis/report.js';
import { obsMatrix } from '../fixes/words.js';
import { requireSharedFolder } from './changes.js';
import type { Change, Examination, ObsFinding, Reading } from './findings.js';
import { matrixChange, rangeChange, stepsByHand } from './source-changes.js';
import type { Source } from './sources.js';
import { recordAlone } from './test-recording.js';

const seconds = 3;

/** A frame with no flash in it. */
const stillFrame = 10;

const needMotion: readonly FindingCode[] = [
  'frames-dropped',
  'frames-repeated',
  'av-offset',
  'field-order',
  'field-chroma',
];

function examinationOf(
  reading: Pick<Reading, 'source' | 'kind'>,
  diagnosis: Diagnosis,
  findings: readonly ObsFinding[],
): Examination {
  const faults = findings.filter(isFault).length;
  const settings = { Result: faults === 0 ? 'clean' : counted(faults, 'fault') };
  const notMeasured = diagnosis.notMeasured.filter(({ codes }) => !codes.every((code) => needMotion.includes(code)));
  return {
    readings: [{ ...reading, settings, remarks: [`Measured on ${diagnosis.description}.`] }],
    findings,
    notMeasured: [
      ...unmeasured({ ...diagnosis, notMeasured }),
      'Timing, sound and fields: for those, record the moving card and run "studioswing diagnose".',
    ],
  };
}

async function diagnoseEnd(path: string, signal?: AbortSignal): Promise<Diagnosis> {
  const diagnoser = createDiagnoser();
  // By the last second any transition is over, and the encoder has settled.
  const video = await openVideo(path, { signal });
  for await (const frame of video.frames({ start: Math.max(0, (video.duration ?? seconds) - 1), count: 10 })) {
    diagnoser.add(frame);
  }
  const diagnosis = diagnoser.result();
  if (diagnosis) return { ...diagnosis, findings: [...diagnosis.findings, ...missingTags(video.format)] };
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
    return examinationOf({ kind: 'Test recording' }, diagnosis, findings);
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
  const [encodedAs, decodedAs] = [evidence.encodedAs, evidence.decodedAs].map(obsMatrix);
  return encodedAs && decodedAs && matrixChange(source, encodedAs, decodedAs);
}

/** A source is seen before its Transform, which may have put its shape right already. */
function beforeTransform(finding: Finding): Finding {
  if (finding.code !== 'aspect' && finding.code !== 'orientation') return finding;
  const message = `${finding.message} That is before its Transform: give --source the scene, to measure what viewers see.`;
  return { ...finding, severity: 'info', message };
}

/** Tries one source, as OBS decodes and filters it. This only looks, so it may be done on air. */
export async function measureSource(obs: Obs, source: Source): Promise<Examination> {
  const diagnoser = createDiagnoser();
  diagnoser.add(frameOfPpm(await screenshot(obs, source.name)));
  const diagnosis = diagnoser.result();
  if (!diagnosis) {
    throw new StudioswingError(
      'invalid-input',
      `"${source.name}" does not show the test card, or colour bars.`,
      'Play the card full screen on the device that it captures: "studioswing generate card card.mp4" makes a file, ' +
        'and card.html works in any browser.',
    );
  }
  const isScene = (await listScenes(obs)).includes(source.name);
  const findings = (isScene ? diagnosis.findings : diagnosis.findings.map(beforeTransform)).map(
    (finding): ObsFinding => {
      const change = changeFor(source, finding);
      const message = `In "${source.name}": ${finding.message}`;
      return {
        ...withObsFix(finding),
        message,
        source: source.name,
        ...(change && { change, fixes: stepsByHand(change) }),
      };
    },
  );
  return examinationOf({ source: source.name, kind: 'Picture' }, diagnosis, findings);
}
