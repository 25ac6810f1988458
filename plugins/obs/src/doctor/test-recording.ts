import { StudioswingError } from '@studioswing/core';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Obs, status, unless } from '../connection/connect.js';
import { listInputs, listScenes, profileSetting } from '../connection/inventory.js';
import { requireIdle } from './idle.js';
import { freeName } from './source-changes.js';

interface RecordOptions {
  readonly seconds: number;
  readonly signal?: AbortSignal;
  /** Hears where the recording is, even if it was cut short. */
  readonly onFile: (path: string) => void;
}

const patienceMs = 60_000;
const pollMs = 50;
const checkOutput = 'Look for a message in its window, and check the Recording Path and encoder in Settings > Output.';

/** `failure` says what OBS has not done, should it never. */
async function until(isDone: () => Promise<boolean>, failure: string, signal?: AbortSignal): Promise<void> {
  for (const end = Date.now() + patienceMs; !(await isDone()); await sleep(pollMs, undefined, { signal })) {
    if (Date.now() < end) continue;
    throw new StudioswingError('host-failed', `OBS ${failure}.`, checkOutput);
  }
}

async function switchTo(obs: Obs, sceneName: string): Promise<void> {
  await obs.call('SetCurrentProgramScene', { sceneName });
  // Until the transition has drawn a frame, its cursor is the same as when it is over.
  await sleep(4 * pollMs);
  const isOnAir = async (): Promise<boolean> =>
    (await obs.call('GetCurrentProgramScene')).currentProgramSceneName === sceneName &&
    (await obs.call('GetCurrentSceneTransitionCursor')).transitionCursor % 1 === 0;
  await until(isOnAir, `did not switch to the scene "${sceneName}"`);
}

const isRecording = async (obs: Obs): Promise<boolean> => (await obs.call('GetRecordStatus')).outputActive;

/** Gives the recording's path. */
async function stopRecording(obs: Obs): Promise<string> {
  const stopped = await obs.call('StopRecord').catch(unless(status.outputNotRunning));
  if (stopped) return stopped.outputPath;
  throw new StudioswingError('host-failed', 'OBS stopped recording before the test was over.', checkOutput);
}

/** Some settings would make a test recording go out to the world, or take the place of a real one. */
async function requireHarmlessRecording(obs: Obs): Promise<void> {
  const is = async (section: string, key: string, value: string): Promise<boolean> =>
    (await profileSetting(obs, section, key)) === value;
  if (
    (await is('Output', 'Mode', 'Advanced')) &&
    (await is('AdvOut', 'RecType', 'FFmpeg')) &&
    (await is('AdvOut', 'FFOutputToFile', 'false'))
  ) {
    const remedy = 'In Settings > Output > Recording, choose Output to File, or use another profile.';
    throw new StudioswingError('unsupported', 'OBS records to a URL, so the test would be sent there.', remedy);
  }
  if (
    (await is('Output', 'OverwriteIfExists', 'true')) &&
    !/%(ss|S)/.test(await profileSetting(obs, 'Output', 'FilenameFormatting'))
  ) {
    const remedy = 'Untick Settings > Advanced > Recording > Overwrite if file exists.';
    throw new StudioswingError('unsupported', 'OBS would save the test over an earlier recording.', remedy);
  }
}

/** Records a picture alone, in a scene of its own. However it ends, the scenes are put back as they were. */
export async function recordAlone(obs: Obs, file: string, { seconds, signal, onFile }: RecordOptions): Promise<void> {
  await requireIdle(obs);
  await requireHarmlessRecording(obs);
  const taken = [...(await listScenes(obs)), ...(await listInputs(obs)).map(({ inputName }) => inputName)];
  const [sceneName, inputName] = ['Studioswing test', 'Studioswing card'].map((name) => freeName(name, taken));
  const { currentProgramSceneName: program, currentPreviewSceneName: preview } = await obs.call('GetSceneList');

  // Each step notes its reverse. None is cut short by the signal, so what has been done is always known.
  const reverses: (() => Promise<unknown>)[] = [];
  try {
    if (preview) reverses.push(() => obs.call('SetCurrentPreviewScene', { sceneName: preview }));
    await obs.call('CreateScene', { sceneName });
    reverses.push(() => obs.call('RemoveScene', { sceneName }));
    const { sceneItemId } = await obs.call('CreateInput', {
      sceneName,
      inputName,
      inputKind: 'image_source',
      inputSettings: { file },
    });
    reverses.push(() => obs.call('RemoveInput', { inputName }).catch(unless(status.notFound)));

    signal?.throwIfAborted();
    await requireIdle(obs);
    reverses.push(() => switchTo(obs, program));
    await switchTo(obs, sceneName);
    const hasPicture = async (): Promise<boolean> =>
      (await obs.call('GetSceneItemTransform', { sceneName, sceneItemId })).sceneItemTransform.sourceWidth !== 0;
    await until(hasPicture, 'did not show the card', signal);

    await obs.call('StartRecord');
    await until(() => isRecording(obs), 'did not start recording');
    reverses.push(async () => onFile(await stopRecording(obs)));
    // An encoder may take seconds to finish, and the scenes need not wait for it.
    reverses.unshift(() => until(async () => !(await isRecording(obs)), 'did not stop recording'));
    // The duration that OBS reports stays at zero once its video has been reset, as a fix does.
    await sleep(1000 * seconds, undefined, { signal });
  } finally {
    await runAll(reverses.reverse());
  }
}

/** Every step is tried, whichever fail. The first failure is thrown at the end. */
async function runAll(steps: readonly (() => Promise<unknown>)[]): Promise<void> {
  const failures: unknown[] = [];
  for (const step of steps) await step().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}
