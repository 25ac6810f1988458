import { execFile } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { StudioswingError } from '@studioswing/core';
import { addonPath, cacheFolder, sourceDigest, sourceFolder } from './locations.js';

/** Contracting a multiply and an add would change the light kernel's last bits from one CPU to another. */
export const compilerFlags = [
  '-std=gnu11',
  '-O2',
  '-fPIC',
  '-fvisibility=hidden',
  '-ffp-contract=off',
  '-Wall',
  '-Wextra',
];
export const linkerFlags = ['-pthread', '-lm'];

/** For tests, which share one build. The last two halve the time that GCC takes to instrument the kernels. */
export const sanitiserFlags = [
  '-Werror',
  '-fsanitize=address,undefined',
  '-fno-sanitize-recover=all',
  '-Og',
  '--param=asan-instrumentation-with-call-threshold=0',
];

export interface BuildOptions {
  /** The default is `$CC`, or else `cc`. */
  readonly compiler?: string;
  /** More flags for every file, such as `-Werror` or a sanitiser's. */
  readonly flags?: readonly string[];
}

function digest(parts: readonly (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);
}

/** A digest of the C files in a folder and below it. */
export function digestOf(folder: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /\.[ch]$/.test(name));
  return digest(names.sort().flatMap((name) => [name, readFileSync(join(folder, name))]));
}

/** Runs the C compiler with the engine's flags, and with its headers in reach. */
export async function runCompiler(args: readonly string[], options: BuildOptions = {}): Promise<void> {
  const { compiler = process.env.CC || 'cc', flags = [] } = options;
  try {
    await promisify(execFile)(compiler, [...compilerFlags, ...flags, `-I${sourceFolder}`, ...args], {
      maxBuffer: 2 ** 26,
    });
  } catch (cause) {
    const { code, stderr = '' } = cause as { code?: unknown; stderr?: string };
    if (code === 'ENOENT') {
      const remedy = 'Install one (on Debian and Ubuntu: sudo apt install gcc libc6-dev), or name it in CC.';
      throw new StudioswingError('host-missing', `There is no C compiler called ${compiler}.`, remedy, { cause });
    }
    const lines = stderr.trim().split('\n');
    const problem = `${compiler} failed: ${lines.find((line) => /error|undefined/.test(line)) ?? lines[0]}`;
    const remedy =
      'The native code needs GCC 9 or Clang 10 or later, with the C library headers, on x86-64 or AArch64.';
    throw new StudioswingError('host-failed', problem, remedy, { cause });
  }
}

/** No build takes this many milliseconds, so a draft of this age is from one that was killed. */
const abandonedAge = 3_600_000;

async function removeAbandonedDrafts(cache: string): Promise<void> {
  for (const name of readdirSync(cache).filter((each) => /\.draft-[\da-f-]{36}$/.test(each))) {
    const draft = join(cache, name);
    const age = Date.now() - (statSync(draft, { throwIfNoEntry: false })?.mtimeMs ?? Infinity);
    // It may be another user's.
    if (age > abandonedAge) await rm(draft, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Has `fill` make a folder's contents unless it is there. It appears whole or not at all, whoever else is building. */
export async function buildOnce(folder: string, fill: (draft: string) => Promise<unknown>): Promise<string> {
  if (existsSync(folder)) return folder;
  // Not mkdtemp, whose folders are private: what root builds in an image, a service's own user must be able to load.
  const draft = `${folder}.draft-${randomUUID()}`;
  await mkdir(draft, { recursive: true }).catch((cause: Error) => {
    const problem = `The cache folder ${dirname(folder)} cannot be written: ${cause.message}.`;
    throw new StudioswingError('output-failed', problem, 'Name another in STUDIOSWING_CACHE.', { cause });
  });
  try {
    await removeAbandonedDrafts(dirname(folder));
    await fill(draft);
    await rename(draft, folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}

/** The C files of the runtime behind `swing.h`. */
function runtimeSources(): string[] {
  return readdirSync(sourceFolder)
    .filter((name) => name.endsWith('.c'))
    .map((name) => join(sourceFolder, name));
}

/** Compiles the runtime if that has not been done, and returns its object files. */
export async function buildRuntime(options: BuildOptions = {}): Promise<string[]> {
  const folder = cacheFolder(
    'runtime',
    digest([sourceDigest(), JSON.stringify([compilerFlags, options.compiler ?? process.env.CC, options.flags ?? []])]),
  );
  const objectIn = (parent: string, source: string): string => join(parent, `${basename(source, '.c')}.o`);
  const sources = runtimeSources();
  await buildOnce(folder, async (draft) => {
    const results = await Promise.allSettled(
      sources.map((source) => runCompiler(['-c', source, '-o', objectIn(draft, source)], options)),
    );
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  });
  return sources.map((source) => objectIn(folder, source));
}

/** Compiles the addon that gives Node the native kernels, unless that has been done. */
export async function buildAddon(): Promise<void> {
  const addon = addonPath();
  await buildOnce(dirname(addon), async (draft) => {
    const { include_dir: headers } = createRequire(import.meta.url)('node-api-headers') as { include_dir: string };
    const shared = ['-shared', ...(process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [])];
    const inputs = [`-I${headers}`, join(sourceFolder, 'node/addon.c'), ...(await buildRuntime())];
    await runCompiler([...shared, ...inputs, ...linkerFlags, '-o', join(draft, basename(addon))]);
  });
}
