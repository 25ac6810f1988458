import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { helpFolder, helpPage, helpPages } from '../help.js';
import { root } from '../workspace.js';
import { apiReports, cHeader, entryPoints, environmentVariables, importPaths } from './api.js';
import { describeElements } from './elements.js';
import { describeInstallation, describeRoutes } from './obs.js';
import { schemaFolder, schemas } from './schemas.js';
import { namesIn } from './sources.js';

/** Texts, by the names of their files. */
export type Files = ReadonlyMap<string, string>;

/** One part of the public surface, as the files of a folder. */
export interface Pin {
  readonly folder: string;
  /** What the folder should hold, found from the product as it is built. */
  current(): Files | Promise<Files>;
}

const pinFolder = 'tools/surface/pins';

function apiFiles(): Files {
  const reports = apiReports(entryPoints());
  const undocumented = reports.flatMap(({ name, undocumented }) => undocumented.map((each) => `${name}: ${each}`));
  return new Map([
    ...reports.map(({ name, text }) => [`${name}.api.md`, text] as const),
    ['entry-points.txt', importPaths()],
    ['environment.txt', environmentVariables()],
    ...['swing.h', 'swing-names.h'].map((name) => [`${name}.txt`, cHeader(name)] as const),
    ...(undocumented.length > 0 ? [['undocumented.txt', `${undocumented.join('\n')}\n`] as const] : []),
  ]);
}

async function helpFiles(): Promise<Files> {
  return new Map((await helpPages()).map(({ path, text }) => [`${['studioswing', ...path].join('.')}.txt`, text]));
}

async function elementFiles(): Promise<Files> {
  const names = new Set((await helpPage(['gst'])).text.match(/\bswing[a-z]+/g));
  const sources = ['plugins/gstreamer/c', 'plugins/gstreamer/src/elements'];
  return new Map([
    ['elements.txt', await describeElements([...names].sort())],
    ['messages.txt', namesIn(sources, /["'](swing-[a-z]+)["']/g)],
  ]);
}

async function obsFiles(): Promise<Files> {
  return new Map([
    ['routes.txt', await describeRoutes()],
    ['installation.txt', await describeInstallation()],
  ]);
}

export const pins: readonly Pin[] = [
  { folder: `${pinFolder}/api`, current: apiFiles },
  { folder: helpFolder, current: helpFiles },
  { folder: `${pinFolder}/gstreamer`, current: elementFiles },
  { folder: `${pinFolder}/obs`, current: obsFiles },
  { folder: schemaFolder, current: schemas },
];

export function committed({ folder }: Pin): Files {
  const names = readdirSync(join(root, folder));
  return new Map(names.map((name) => [name, readFileSync(join(root, folder, name), 'utf8')]));
}

export async function rewrite(pin: Pin): Promise<void> {
  const [files, folder] = [await pin.current(), join(root, pin.folder)];
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
}
