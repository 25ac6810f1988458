import { fileURLToPath } from 'node:url';

export const scriptName = 'studioswing.lua';

/** The zip holds one folder of this name, with the script, its shaders, the LUTs and the single-file pages. */
export const zipName = 'studioswing-obs';

/** A file that the build makes. */
export function builtPath(name: string): string {
  return fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));
}

/** The path of the zip that works without Node or a terminal. */
export const zipPath: string = builtPath(`${zipName}.zip`);

/** The folder of pages that the server serves. */
export const sitePath: string = builtPath('site');
