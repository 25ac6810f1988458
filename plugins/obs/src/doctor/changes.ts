import { StudioswingError } from '@studioswing/core';
import { writeOutput } from '@studioswing/media';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Obs, status, statusOf, unless } from '../connection/connect.js';
import { profileSetting } from '../connection/inventory.js';
import type { CorrectionOptions } from '../corrections/correction.js';
import { correctionLut, lutFileName } from '../corrections/lut.js';
import { studioswingDir } from '../install/folders.js';
import type { Change } from './findings.js';
import { outputRunning, requireIdle } from './idle.js';
import { currentCollection, readJournal, writeJournal } from './journal.js';

/** What became of one change that was to be undone. */
export interface Undone {
  readonly change: Change;
  /** Why it was left as it is, if it was. */
  readonly skipped?: string;
}

/** The longest side that obs-websocket takes in a request. OBS itself has larger canvases. */
const longestSide = 4096;

/** Any video setting, even an unchanged one, makes OBS restart its video with them all. */
async function restartVideo(obs: Obs): Promise<void> {
  const { baseWidth, baseHeight, fpsNumerator, fpsDenominator } = await obs.call('GetVideoSettings');
  // The rate comes second, since Settings > Video then shows it as a fraction.
  const fits = Math.max(baseWidth, baseHeight) <= longestSide;
  await obs.call('SetVideoSettings', fits ? { baseWidth, baseHeight } : { fpsNumerator, fpsDenominator });
}

/** A value that was saved and did not take effect would fool the next examination, so it is put back. */
async function setOutput(obs: Obs, key: string, from: string, to: string): Promise<void> {
  const save = (parameterValue: string): Promise<unknown> =>
    obs.call('SetProfileParameter', { parameterCategory: 'Video', parameterName: key, parameterValue });
  await save(to);
  try {
    await restartVideo(obs);
  } catch (error) {
    await save(from);
    if (statusOf(error) !== status.outputRunning) throw error;
    throw outputRunning("running a plugin's output, such as NDI or Decklink", 'Stop it in the Tools menu');
  }
}

/** Whether OBS can be given a file: a LUT, or the card. */
export function sharedFolder({ local, configDir }: Obs): string | undefined {
  return local && configDir !== undefined ? studioswingDir(configDir) : undefined;
}

export function requireSharedFolder(obs: Obs): string {
  const folder = sharedFolder(obs);
  if (folder !== undefined) return folder;
  throw new StudioswingError(
    'unsupported',
    "This needs a file that OBS can read, and OBS's settings folder is not on this computer, or was not found.",
    'Run it on the computer that OBS runs on. If OBS is in portable mode, name its settings folder with --config-dir.',
  );
}

/** These are apart from the installed LUTs, so that uninstalling breaks no scene. */
async function writeLut(obs: Obs, correction: CorrectionOptions): Promise<string> {
  const folder = join(requireSharedFolder(obs), 'fixes');
  const path = join(folder, lutFileName(correction));
  await mkdir(folder, { recursive: true });
  await writeOutput(path, correctionLut(correction), { overwrite: true });
  return path;
}

async function make(obs: Obs, change: Change): Promise<void> {
  if (change.kind === 'output') return setOutput(obs, change.key, change.from, change.to);
  if (change.kind === 'source') {
    return obs.call('SetInputSettings', { inputName: change.source, inputSettings: { [change.key]: change.to } });
  }
  const filter = { sourceName: change.source, filterName: change.filter };
  const filterSettings = { image_path: await writeLut(obs, change.correction) };
  await obs.call('CreateSourceFilter', { ...filter, filterKind: 'clut_filter', filterSettings });
  // The decode is undone first, so that keys and grades get true colours.
  await obs.call('SetSourceFilterIndex', { ...filter, filterIndex: 0 });
}

/** Each change is written down before it is made, so that none is ever made that cannot be undone. */
export async function applyChanges(obs: Obs, changes: readonly Change[]): Promise<void> {
  const collection = await currentCollection(obs);
  for (const change of changes) {
    await requireIdle(obs);
    await writeJournal(obs, [...(await readJournal(obs)), { ...change, collection }]);
    await make(obs, change);
  }
}

/** Gives the reason if it leaves things alone. */
async function reverse(obs: Obs, change: Change): Promise<string | undefined> {
  const changedSince = 'it has been changed since';
  if (change.kind === 'output') {
    const now = await profileSetting(obs, 'Video', change.key);
    if (now === change.to) await setOutput(obs, change.key, change.to, change.from);
    return now === change.to || now === change.from ? undefined : changedSince;
  }
  if (change.kind === 'source') {
    const input = await obs.call('GetInputSettings', { inputName: change.source }).catch(unless(status.notFound));
    if (!input) return 'the source has been renamed or removed';
    if (input.inputSettings[change.key] !== change.to) return changedSince;
    await obs.call('SetInputSettings', { inputName: change.source, inputSettings: { [change.key]: change.from } });
    return undefined;
  }
  const removed = await obs
    .call('RemoveSourceFilter', { sourceName: change.source, filterName: change.filter })
    .then(() => true, unless(status.notFound));
  return removed ? undefined : 'the source or the filter has been renamed or removed';
}

/** Newest first. Changes to the sources of another scene collection are kept for when that one is open. */
export async function undoChanges(obs: Obs): Promise<Undone[]> {
  const open = await currentCollection(obs);
  let journal = await readJournal(obs);
  const results: Undone[] = [];
  for (const entry of [...journal].reverse()) {
    const { collection, ...change } = entry;
    if (change.kind !== 'output' && collection !== open) {
      results.push({ change, skipped: `it is in the scene collection "${collection}": open that, and undo again` });
      continue;
    }
    await requireIdle(obs);
    results.push({ change, skipped: await reverse(obs, change) });
    journal = journal.filter((other) => other !== entry);
    await writeJournal(obs, journal);
  }
  return results;
}
