import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { StudioswingError } from '@studioswing/core';
import {
  type BuildOptions,
  buildOnce,
  buildRuntime,
  cacheFolder,
  digestOf,
  linkerFlags,
  runCompiler,
  sourceDigest,
} from '@studioswing/engine/internal/native';
import { gstreamerModules, pluginFile, pluginSourceFolder } from './locations.js';

function missing(problem: string, packages: string, cause: unknown): StudioswingError {
  const remedy = `On Debian and Ubuntu: sudo apt install ${packages}`;
  return new StudioswingError('host-missing', `The GStreamer plugin cannot be built: ${problem}.`, remedy, { cause });
}

async function pkgConfig(question: string): Promise<string[]> {
  try {
    const { stdout } = await promisify(execFile)(process.env.PKG_CONFIG || 'pkg-config', [
      question,
      ...gstreamerModules,
    ]);
    return (stdout.match(/(?:\\.|\S)+/g) ?? []).map((word) => word.replace(/\\(.)/g, '$1'));
  } catch (cause) {
    const headers = 'libgstreamer1.0-dev libgstreamer-plugins-base1.0-dev';
    throw (cause as { code?: unknown }).code === 'ENOENT'
      ? missing('pkg-config is not installed', `pkg-config ${headers}`, cause)
      : missing('the development files of GStreamer 1.20 or later are not installed', headers, cause);
  }
}

/** Where the plugin is, once it has been built. No GStreamer loads a plugin that was built for a later one. */
function pluginFolder(gstreamer: readonly string[][], { compiler = process.env.CC, flags = [] }: BuildOptions): string {
  const ingredients = JSON.stringify([sourceDigest(), digestOf(pluginSourceFolder), gstreamer, compiler, flags]);
  return cacheFolder('gstreamer', createHash('sha256').update(ingredients).digest('hex').slice(0, 16));
}

/** Compiles the plugin unless that has been done, and returns its folder. */
export async function buildPlugin(options: BuildOptions = {}): Promise<string> {
  const gstreamer = await Promise.all(['--cflags', '--libs', '--modversion'].map(pkgConfig));
  const [cflags, libs] = gstreamer;
  return buildOnce(pluginFolder(gstreamer, options), async (draft) => {
    const names = readdirSync(pluginSourceFolder).filter((name) => name.endsWith('.c'));
    const objects = names.map((name) => join(draft, `${name}.o`));
    const compiling = names.map((name, index) =>
      runCompiler([...cflags, '-c', join(pluginSourceFolder, name), '-o', objects[index]], options),
    );
    const runtime = buildRuntime(options);
    // No compiler may still be writing when a failure has the draft removed.
    await Promise.allSettled([runtime, ...compiling]);
    const [runtimeObjects] = await Promise.all([runtime, ...compiling]);
    const inputs = [...objects, ...runtimeObjects, ...libs, ...linkerFlags];
    await runCompiler(['-shared', ...inputs, '-o', join(draft, pluginFile)], options);
    await Promise.all(objects.map((object) => rm(object)));
  });
}
