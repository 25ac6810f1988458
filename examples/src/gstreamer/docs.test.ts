import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../../..');
const scratch = mkdtempSync(join(tmpdir(), 'swing-docs-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function blocksOf(page: string, language: string): string[] {
  const blocks = readFileSync(join(root, page), 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
  return [...blocks].map(([, code]) => code);
}

test("the guide's commands run, and print what it shows", () => {
  copyFileSync('/usr/lib/python3/dist-packages/imageio/resources/images/realshort.mp4', join(scratch, 'in.mp4'));
  const npx = `npx() { shift; "${process.execPath}" "${join(root, 'packages/cli/bin/studioswing.js')}" "$@" || [ $? = 1 ]; }`;
  const script = [npx, ...blocksOf('docs/gstreamer.md', 'sh')].join('\n');
  const env = { ...process.env, XDG_DATA_HOME: scratch };
  const output = execFileSync('sh', ['-ec', script], { cwd: scratch, env, encoding: 'utf8', stdio: 'pipe' });
  expect(output).toContain('Exact video converter');
  expect(output).toMatch(/matrix-mismatch[^]*capssetter caps=video\/x-raw,colorimetry=2:4:5:1,chroma-site=mpeg2/);
});

test('the programs in the docs run', () => {
  const programs = ['docs/gstreamer-node.md', 'plugins/gstreamer/README.md'].flatMap((page) => blocksOf(page, 'js'));
  const outputs = programs.map((input) =>
    execFileSync(process.execPath, ['--input-type=module'], { cwd: root, input, encoding: 'utf8' }),
  );
  expect(outputs).toEqual([
    '10\n',
    expect.stringMatching(/^0 .*\n0\.04 .*\n$/),
    expect.stringMatching(/^(\{ luma: [\d.]+ \}\n){2}$/),
    '',
  ]);
});
