import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** An empty folder that is removed after the tests. Call it at the top of a file. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
