import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

test('the tour finds its two faults and cures them, with no system package', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'studioswing-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const tour = join(import.meta.dirname, '../dist/tour.js');
  const story = execFileSync(process.execPath, [tour], { cwd, env: { PATH: '' }, encoding: 'utf8', stdio: 'pipe' });

  const wrongMatrix = 'Encoded as BT.601, shown as BT.709: pure green is 15% too dark.';
  for (const line of ['recording.y4m: 2 faults', wrongMatrix, 'range-compressed', 'fixed.y4m: clean']) {
    expect(story).toContain(line);
  }
  expect(readFileSync(join(cwd, 'studioswing-example/report.html'), 'utf8')).toContain(wrongMatrix);
});
