import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { root } from '../../workspace.js';

export const sampleFolder = join(root, 'tools/surface/samples');

/** A stored file as it was written. A large one is kept as `NAME.br`. */
export function sampleBytes(name: string): Buffer {
  const path = join(sampleFolder, name);
  return existsSync(path) ? readFileSync(path) : brotliDecompressSync(readFileSync(`${path}.br`));
}
