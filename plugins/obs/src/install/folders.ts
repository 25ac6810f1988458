import { StudioswingError } from '@studioswing/core';
import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, posix, resolve, win32 } from 'node:path';

/** Where OBS keeps its settings. */
export interface FolderOptions {
  /** OBS's settings folder, which holds `global.ini`. It is found by itself, unless OBS runs in portable mode. */
  readonly configDir?: string;
}

interface Machine {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  readonly env: NodeJS.ProcessEnv;
}

/** Where each kind of OBS installation keeps its settings. */
export function usualConfigDirs({ platform, home, env }: Machine): string[] {
  if (platform === 'win32') return [win32.join(env.APPDATA || win32.join(home, 'AppData/Roaming'), 'obs-studio')];
  if (platform === 'darwin') return [posix.join(home, 'Library/Application Support/obs-studio')];
  return [
    env.XDG_CONFIG_HOME || posix.join(home, '.config'),
    posix.join(home, '.var/app/com.obsproject.Studio/config'),
    posix.join(home, 'snap/obs-studio/current/.config'),
  ].map((folder) => posix.join(folder, 'obs-studio'));
}

function candidates({ configDir }: FolderOptions): string[] {
  if (configDir !== undefined) return [resolve(configDir)];
  return usualConfigDirs({ platform: process.platform, home: homedir(), env: process.env });
}

/** The settings folders that exist, with the one that OBS ran from last at the front: each run adds a log. */
export function findConfigDirs(options: FolderOptions): string[] {
  const lastRun = (folder: string): number => statSync(join(folder, 'logs'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return candidates(options)
    .filter((folder) => existsSync(join(folder, 'global.ini')))
    .sort((a, b) => lastRun(b) - lastRun(a));
}

export function requireConfigDirs(options: FolderOptions): string[] {
  const found = findConfigDirs(options);
  if (found.length > 0) return found;
  throw new StudioswingError(
    'host-missing',
    `OBS's settings were not found in ${candidates(options).join(' or ')}.`,
    'Start OBS once. If it runs in portable mode, name the folder that holds its global.ini with --config-dir.',
  );
}

/** Ours, inside OBS's own: a sandboxed OBS can read it there. */
export function studioswingDir(configDir: string): string {
  return join(configDir, 'studioswing');
}
