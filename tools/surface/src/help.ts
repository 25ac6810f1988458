import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, studioswing } from './workspace.js';

export interface HelpPage {
  /** The words after `studioswing`. */
  readonly path: readonly string[];
  readonly text: string;
}

function section(text: string, title: string): string {
  return new RegExp(`^${title}:\n((?: .*\n)+)`, 'm').exec(text)?.[1] ?? '';
}

export async function helpPage(path: readonly string[]): Promise<HelpPage> {
  return { path, text: await studioswing([...path, '--help']) };
}

export function subcommandsOf({ text }: HelpPage): string[] {
  return section(text, 'Commands').match(/(?<=^ {2})[a-z]\S*/gm) ?? [];
}

export function optionsOf({ text }: HelpPage): string[] {
  return section(text, 'Options').match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm) ?? [];
}

/** As a shell script. */
export function examplesOf({ text }: HelpPage): string {
  return section(text, 'Examples');
}

/** The help of a command and of all below it, found as a user finds it: by the lists that the help prints. */
export async function helpPages(path: readonly string[] = []): Promise<HelpPage[]> {
  const pages = [await helpPage(path)];
  for (const name of subcommandsOf(pages[0])) pages.push(...(await helpPages([...path, name])));
  return pages;
}

export const helpFolder = 'tools/surface/pins/help';

/** The help as it is pinned, which is quick to read. The pins' own test holds it to what the command prints. */
export function pinnedHelp(): HelpPage[] {
  return readdirSync(join(root, helpFolder)).map((name) => ({
    path: name.split('.').slice(1, -1),
    text: readFileSync(join(root, helpFolder, name), 'utf8'),
  }));
}
