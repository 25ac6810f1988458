import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../workspace.js';

/** For names that a product does not list: a pattern's first group, wherever it is found in a folder's source files. */
export function matchesIn(folder: string, pattern: RegExp): [file: string, found: string][] {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.test)\.(ts|c)$/.test(file) && !/(^|\/)testing\//.test(file))
    .sort()
    .flatMap((file) => {
      const matches = readFileSync(join(root, folder, file), 'utf8').matchAll(pattern);
      return [...matches].map(([, found]): [string, string] => [file, found]);
    });
}

/** Each once, in order, a line each. */
export function namesIn(folders: readonly string[], pattern: RegExp): string {
  const names = folders.flatMap((folder) => matchesIn(folder, pattern)).map(([, name]) => `${name}\n`);
  return [...new Set(names)].sort().join('');
}
