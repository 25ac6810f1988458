import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** All the engine's C. The package's build puts it here, with a digest of it. */
export const sourceFolder = join(import.meta.dirname, '../../dist/c');

/** Where compiled code is kept. A folder's name has a digest of all that went into it, so it is never stale. */
export function cacheFolder(name: string, digest: string): string {
  const { STUDIOSWING_CACHE, XDG_CACHE_HOME } = process.env;
  const root = STUDIOSWING_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'studioswing');
  return join(root, `${name}-${process.platform}-${process.arch}-${digest}`);
}

export function sourceDigest(): string {
  return readFileSync(join(sourceFolder, 'digest'), 'utf8');
}

export function addonPath(): string {
  return join(cacheFolder('node', sourceDigest()), 'engine.node');
}
