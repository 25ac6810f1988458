import { StudioswingError } from '@studioswing/core';
import type { Obs } from '../connection/connect.js';
import type { Change } from './findings.js';

/** A change that was made. Sources belong to a scene collection, so its name is kept too. */
export type Entry = Change & { readonly collection: string };

// OBS keeps this beside the profile, so it follows the settings that it describes, on whichever computer they are.
const slot = { realm: 'OBS_WEBSOCKET_DATA_REALM_PROFILE', slotName: 'studioswing-doctor' };
const version = 1;

interface Stored {
  readonly version: number;
  readonly changes: Entry[];
}

/** What the doctor has changed in the current profile, and not yet undone, oldest first. */
export async function readJournal(obs: Obs): Promise<Entry[]> {
  const { slotValue } = await obs.call('GetPersistentData', slot);
  if (slotValue === null) return [];
  const stored = typeof slotValue === 'string' ? (JSON.parse(slotValue) as Stored) : undefined;
  if (stored?.version === version) return stored.changes;
  throw new StudioswingError(
    'unsupported',
    "This OBS profile holds a list of the doctor's changes that this version cannot read.",
    'Update Studioswing.',
  );
}

export async function writeJournal(obs: Obs, changes: readonly Entry[]): Promise<void> {
  // obs-websocket 5.1 garbles stored text that is not ASCII, such as the name of a source.
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const slotValue = JSON.stringify({ version, changes }).replace(/[^ -~]/g, escape);
  await obs.call('SetPersistentData', { ...slot, slotValue });
}

export async function currentCollection(obs: Obs): Promise<string> {
  return (await obs.call('GetSceneCollectionList')).currentSceneCollectionName;
}
