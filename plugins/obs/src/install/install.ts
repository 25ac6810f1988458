import { StudioswingError } from '@studioswing/core';
import { unzipSync } from 'fflate';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { type FolderOptions, requireConfigDirs, studioswingDir } from './folders.js';
import { zipName, zipPath, scriptName } from './built.js';
import { listScript } from './scene-collections.js';

/** One installation of OBS, and what was done to it. */
export interface Installation {
  /** Holds the script, `luts` and `pages`. */
  readonly folder: string;
  readonly script: string;
  /** The scene collections that now load the script, or after `uninstall`, that no longer do. */
  readonly collections: readonly string[];
}

type Files = readonly (readonly [name: string, bytes: Uint8Array])[];

function zipFiles(): Files {
  return Object.entries(unzipSync(readFileSync(zipPath))).map(([path, bytes]) => [
    path.slice(zipName.length + 1),
    bytes,
  ]);
}

function inFolder(folder: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    const problem = `Cannot change ${folder}: ${(cause as Error).message}.`;
    const remedy = 'Run this as the user who runs OBS, and see that the disk has room.';
    throw new StudioswingError('output-failed', problem, remedy, { cause });
  }
}

/** Every file is written in full before any takes its place, so a full disk leaves an earlier version as it was. */
function unpack(files: Files, folder: string): void {
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    files.forEach(([, bytes], index) => writeFileSync(join(draft, String(index)), bytes));
    for (const [name] of files) mkdirSync(dirname(join(folder, name)), { recursive: true });
    files.forEach(([name], index) => renameSync(join(draft, String(index)), join(folder, name)));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/**
 * Puts the script, the LUTs and the pages in the settings folder of each OBS that is found, and lists the script in
 * every scene collection. An OBS that is open saves its own copy of the current collection over that entry.
 */
export async function install(options: FolderOptions = {}): Promise<Installation[]> {
  const files = zipFiles();
  const installations: Installation[] = [];
  for (const configDir of requireConfigDirs(options)) {
    const folder = studioswingDir(configDir);
    inFolder(folder, () => unpack(files, folder));
    const script = join(folder, scriptName);
    installations.push({ folder, script, collections: await listScript(configDir, script, true) });
  }
  return installations;
}

/** Removes what `install` put there, and gives the places where it was. The doctor's LUTs and the user's own files stay. */
export async function uninstall(options: FolderOptions = {}): Promise<Installation[]> {
  const names = zipFiles().map(([name]) => name);
  const installations: Installation[] = [];
  for (const configDir of requireConfigDirs(options)) {
    const folder = studioswingDir(configDir);
    const script = join(folder, scriptName);
    const collections = await listScript(configDir, script, false);
    if (existsSync(script) || collections.length > 0) installations.push({ folder, script, collections });
    inFolder(folder, () => {
      for (const name of names) rmSync(join(folder, name), { force: true });
      for (const path of [...new Set(names.map((name) => dirname(join(folder, name))))].sort().reverse()) {
        if (existsSync(path) && readdirSync(path).length === 0) rmdirSync(path);
      }
    });
  }
  return installations;
}
