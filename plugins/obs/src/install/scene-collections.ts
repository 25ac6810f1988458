import { writeOutput } from '@studioswing/media';
import { applyEdits, modify } from 'jsonc-parser';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';

interface Collection {
  readonly text: string;
  readonly name: string;
  /** The paths in Tools > Scripts. */
  readonly scripts: readonly string[];
}

const scriptList = ['modules', 'scripts-tool'];
const formattingOptions = { insertSpaces: true, tabSize: 4 };

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined if the file cannot be read, or is not as OBS writes it. */
function readCollection(file: string): Collection | undefined {
  try {
    const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    const stored: unknown = JSON.parse(text);
    if (!isRecord(stored)) return undefined;
    const { name, modules = {} } = stored;
    if (!isRecord(modules)) return undefined;
    const { [scriptList[1]]: entries = [] } = modules;
    if (!Array.isArray(entries) || !entries.every(isRecord)) return undefined;
    const scripts = entries.map(({ path }) => String(path));
    return { text, name: typeof name === 'string' ? name : basename(file, '.json'), scripts };
  } catch {
    return undefined;
  }
}

/** The text is edited in place: OBS stores 64-bit numbers, which would not survive being parsed and written again. */
function edited({ text, scripts }: Collection, script: string, wanted: boolean): string {
  // A second copy of the script, such as one from the zip, would define the same filters again.
  const index = scripts.findIndex((path) => (wanted ? basename(path) === basename(script) : path === script));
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
    const collection = readCollection(join(folder, file));
    if (!collection) continue;
    // OBS writes forward slashes on every system.
    const changed = edited(collection, path.replaceAll(sep, '/'), wanted);
    if (changed !== collection.text) await writeOutput(join(folder, file), changed, { overwrite: true });
    if (wanted || changed !== collection.text) names.push(collection.name);
  }
  return names;
}
