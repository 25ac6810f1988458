import { existsSync } from 'node:fs';
import { copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { StudioswingError } from '@studioswing/core';
import { buildPlugin } from './build.js';
import { pluginFile } from './locations.js';

/** GStreamer looks here without being told to. */
function installedFile(): string {
  const data = process.env.XDG_DATA_HOME || join(homedir(), '.local/share');
  return join(data, 'gstreamer-1.0/plugins', pluginFile);
}

function cannotChange(file: string, cause: unknown): StudioswingError {
  const remedy = 'Check who owns the folder, or set GST_PLUGIN_PATH to what "studioswing gst --plugin-path" prints.';
  return new StudioswingError('output-failed', `${file} cannot be changed: ${(cause as Error).message}.`, remedy, {
    cause,
  });
}

/** The folder of the native plugin, for `GST_PLUGIN_PATH`. The first call compiles it. */
export function pluginPath(): Promise<string> {
  return buildPlugin();
}

/** Puts the native plugin in the user's plugin folder, where every GStreamer program finds it. Returns the file. */
export async function installPlugin(): Promise<string> {
  const [built, file] = [join(await buildPlugin(), pluginFile), installedFile()];
  // Writing over a library would crash the programs that have it loaded. Renaming leaves them the old one.
  const draft = `${file}.${process.pid}.draft`;
  try {
    await mkdir(dirname(file), { recursive: true });
    await copyFile(built, draft);
    await rename(draft, file);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw cannotChange(file, cause);
  }
  return file;
}

/** Takes the native plugin out of the user's plugin folder. Returns the file, if it was there. */
export async function uninstallPlugin(): Promise<string | undefined> {
  const file = installedFile();
  if (!existsSync(file)) return undefined;
  await rm(file).catch((cause: unknown) => Promise.reject(cannotChange(file, cause)));
  return file;
}
