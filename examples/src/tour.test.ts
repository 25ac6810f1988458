import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('the tour converts its bars with no system package', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'studioswing-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  execFileSync(process.execPath, [join(import.meta.dirname, '../dist/tour.js')], { cwd, env: { PATH: '' } });
  const luma = readFileSync(join(cwd, 'studioswing-example/bars-709.yuv'));
  expect([0, 1, 2, 3, 4, 5, 6, 7].map((bar) => luma[bar * 90 + 45])).toEqual([235, 219, 188, 173, 78, 63, 32, 16]);
});
