import { writeOutput } from '@studioswing/media';
import { applyEdits, modify } from 'jsonc-parser';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

interface Collection {
  readonly name?: string;
  readonly modules?: { readonly 'scripts-tool'?: readonly { readonly path?: string }[] };
}

const scriptList = ['modules', 'scripts-tool'];
const formattingOptions = { insertSpaces: true, tabSize: 4 };

function parse(text: string): Collection | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The text is edited in place: OBS stores 64-bit numbers, which would not survive being parsed and written again. */
function edited(text: string, { modules }: Collection, script: string, wanted: boolean): string {
  const scripts = modules?.['scripts-tool'] ?? [];
  // A second copy of the script, such as one from the zip, would define the same filters again.
  const index = scripts.findIndex(({ path = '' }) => (wanted ? basename(path) === basename(script) : path === script));
  if (wanted === index >= 0) return text;
  const [place, entry] = wanted ? [-1, { path: script, settings: {} }] : [index, undefined];
  return applyEdits(text, modify(text, [...scriptList, place], entry, { formattingOptions }));
}

/**
 * Adds the script to Tools > Scripts in every scene collection, or takes it out, and gives the collections' names.
 * A damaged one is left for OBS to restore from its backup.
 */
export async function listScript(configDir: string, path: string, wanted: boolean): Promise<string[]> {
  const folder = join(configDir, 'basic', 'scenes');
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  const names: string[] = [];
  for (const file of files.sort()) {
    const text = readFileSync(join(folder, file), 'utf8').replace(/^\uFEFF/, '');
    const collection = parse(text);
    if (!collection) continue;
    // OBS writes forward slashes on every system.
    const changed = edited(text, collection, path.replaceAll('\\', '/'), wanted);
    if (changed !== text) await writeOutput(join(folder, file), changed, { overwrite: true });
    if (wanted || changed !== text) names.push(collection.name ?? basename(file, '.json'));
  }
  return names;
}
