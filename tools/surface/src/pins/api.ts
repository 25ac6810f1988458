import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { root } from '../workspace.js';
import { namesIn } from './sources.js';

type Exports = string | { readonly [pathOrCondition: string]: Exports };

interface Manifest {
  readonly name: string;
  readonly private?: boolean;
  readonly bin?: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, Exports>>;
}

/** A package's declarations, as one import sees them. */
export interface EntryPoint {
  readonly folder: string;
  readonly declarations: string;
}

function publishedPackages(): { folder: string; manifest: Manifest }[] {
  return ['packages', 'plugins']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest }))
    .filter(({ manifest }) => !manifest.private);
}

function publicPaths({ exports }: Manifest): string[] {
  return Object.keys(exports).filter((path) => !/^\.\/internal\b/.test(path));
}

/** There are two where Node gets more than a browser does. */
function declarationsOf(target: Exports): string[] {
  if (typeof target === 'string') return /\.(js|d\.ts)$/.test(target) ? [target.replace(/\.js$/, '.d.ts')] : [];
  return 'types' in target ? declarationsOf(target.types) : Object.values(target).flatMap(declarationsOf);
}

export function entryPoints(): EntryPoint[] {
  return publishedPackages().flatMap(({ folder, manifest }) => {
    const files = new Set(publicPaths(manifest).flatMap((path) => declarationsOf(manifest.exports[path])));
    return [...files].map((declarations) => ({ folder, declarations }));
  });
}

/** All that can be imported or run, a line each. */
export function importPaths(): string {
  const lines = publishedPackages().flatMap(({ manifest }) => [
    ...publicPaths(manifest).map((path) => `import ${manifest.name}${path.slice(1)}\n`),
    ...Object.keys(manifest.bin ?? {}).map((command) => `run ${command}\n`),
  ]);
  return lines.sort().join('');
}

export function environmentVariables(): string {
  const sources = publishedPackages().map(({ folder }) => relative(root, join(folder, 'src')));
  return namesIn(sources, /\b(STUDIOSWING_\w+)/g);
}

/** A header of the engine's C interface, without its comments. */
export function cHeader(name: string): string {
  const text = readFileSync(join(root, 'packages/engine/dist/c', name), 'utf8');
  return text.replace(/\/\*[^]*?\*\//g, '').replace(/^\s*\n/gm, '');
}

/** `core` for `dist/index.d.ts`, and `engine.node` for `dist/index-node.d.ts`. */
function reportName({ folder, declarations }: EntryPoint): string {
  const words = declarations.split(/\W+/).filter((word) => !['', 'dist', 'index', 'd', 'ts'].includes(word));
  return [basename(folder), ...words].join('.');
}

function configOf({ folder, declarations }: EntryPoint, reportFolder: string): ExtractorConfig {
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, skipLibCheck: true, types: ['node'] };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, declarations),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      apiReport: {
        enabled: true,
        // The public variant leaves out what is marked @internal.
        reportVariants: ['public'],
        // A type that an export mentions is part of it, whether or not it can be imported.
        includeForgottenExports: true,
        reportFileName: 'report',
        reportFolder,
        reportTempFolder: join(reportFolder, 'draft'),
      },
    },
  });
}

/** The public variant keeps an `@internal` type that a public member mentions. */
const hiddenType = /^\/\/ @internal.*\n[^]*?\n\n/gm;

/** Leaves out the types that are not exported, and that only `@internal` members mention. */
function withoutHidden(report: string): string {
  const paragraphs = report.split(/\n\n+(?=\S)/);
  const unexportedName = (paragraph: string): string | undefined =>
    /^export /m.test(paragraph) ? undefined : /^(?:class|const|function|interface|type) (\w+)/.exec(paragraph)?.[1];
  const kept = new Set(paragraphs.filter((paragraph) => unexportedName(paragraph) === undefined));
  for (const user of kept) {
    const words = new Set(user.split(/\W+/));
    for (const paragraph of paragraphs) if (words.has(unexportedName(paragraph) ?? '?')) kept.add(paragraph);
  }
  return paragraphs.filter((paragraph) => kept.has(paragraph)).join('\n\n');
}

export interface ApiReport {
  readonly name: string;
  readonly text: string;
  /** The exports that have no TSDoc. */
  readonly undocumented: readonly string[];
}

/** API Extractor's report on each entry point, without its comments, so that only a change of a type changes it. */
export function apiReports(entries: readonly EntryPoint[]): ApiReport[] {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-api-'));
  try {
    const configs = entries.map((entry) => configOf(entry, folder));
    const additionalEntryPoints = configs.map(({ mainEntryPointFilePath }) => mainEntryPointFilePath);
    const compilerState = CompilerState.create(configs[0], { additionalEntryPoints });
    return configs.map((config, index) => {
      Extractor.invoke(config, { localBuild: true, compilerState, messageCallback: (each) => (each.handled = true) });
      const report = readFileSync(join(folder, 'report.public.api.md'), 'utf8');
      const bare = report.matchAll(/^\/\/ @public \(undocumented\)\n(?:export \w+ (\w+)|\w+ (\w+)_\d)/gm);
      return {
        name: reportName(entries[index]),
        text: withoutHidden(
          report
            .replace(hiddenType, '')
            .replace(/\/\*\*[^]*?\*\/\s*/g, '')
            .replace(/^ *\/\/.*\n/gm, ''),
        ),
        undocumented: [...bare].map(([, name, renamed]) => name ?? renamed),
      };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
