import { StudioswingError, type VideoFormat } from '@studioswing/core';
import type { Size } from '@studioswing/core/internal';
import { openVideo } from '@studioswing/media';
import { stat } from 'node:fs/promises';
import { type Obs, status, unless } from '../connection/connect.js';
import { listInputs, sourceSizes } from '../connection/inventory.js';
import { unknownSource } from '../connection/screenshot.js';
import { mediaSource, type SourceKind, sourceKinds } from './source-kinds.js';

export interface SourceFilter {
  readonly filterName: string;
  readonly filterKind: string;
  readonly filterEnabled: boolean;
  readonly filterSettings: Readonly<Record<string, unknown>>;
}

/** All that can be learnt about a source without looking at its picture. */
export interface Source {
  readonly name: string;
  readonly kind: SourceKind;
  /** With the defaults, which OBS leaves out. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly filters: readonly SourceFilter[];
  /** Unknown while the source shows nothing. */
  readonly size?: Size;
  /** A Media Source's file, if it can be read. */
  readonly file?: { readonly path: string; readonly format: VideoFormat };
}

async function listFilters(obs: Obs, sourceName: string): Promise<SourceFilter[]> {
  const list = await obs.call('GetSourceFilterList', { sourceName }).catch(unless(status.notFound));
  if (!list) throw await unknownSource(obs, sourceName);
  return list.filters as unknown as SourceFilter[];
}

async function readFile({ is_local_file, local_file: path }: Source['settings']): Promise<Source['file']> {
  if (!is_local_file || typeof path !== 'string') return undefined;
  // To read a pipe or a device would take its data from OBS.
  if (!(await stat(path).catch(() => undefined))?.isFile()) return undefined;
  try {
    const video = await openVideo(path);
    await video.close();
    return { path, format: video.format };
  } catch (error) {
    if (error instanceof StudioswingError) return undefined;
    throw error;
  }
}

/** A scene, or a source of a kind that has no colour settings that we know of. */
export async function readOtherSource(obs: Obs, name: string): Promise<Source> {
  return { name, kind: { name: 'Source' }, settings: {}, filters: await listFilters(obs, name) };
}

/** The sources that decode Y'CbCr. */
export async function readSources(obs: Obs): Promise<Source[]> {
  const sizes = await sourceSizes(obs);
  const sources: Source[] = [];
  for (const { inputName: name, inputKind, unversionedInputKind } of await listInputs(obs)) {
    const kind = sourceKinds[unversionedInputKind];
    if (!kind) continue;
    // A scene collection keeps a source whose plugin is missing, such as one that was made on another system.
    const defaults = await obs.call('GetInputDefaultSettings', { inputKind }).catch(unless(status.unknownKind));
    if (!defaults) continue;
    const { inputSettings } = await obs.call('GetInputSettings', { inputName: name });
    const settings = { ...defaults.defaultInputSettings, ...inputSettings };
    const file = kind === mediaSource && obs.local ? await readFile(settings) : undefined;
    sources.push({
      name,
      kind,
      settings,
      file,
      size: file?.format ?? sizes.get(name),
      filters: await listFilters(obs, name),
    });
  }
  return sources;
}
