import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const finding = (code: string, severity = 'warning') => ({ code, severity, message: 'So.', evidence: {}, fixes: {} });
const line = (file: string, findings: object[] = [], more = {}) =>
  JSON.stringify({ version: 1, file, findings, ...more });

it('merges runs however they were saved, and lets the last line for a file count', async () => {
  const unreadable = { error: { code: 'invalid-input', problem: 'It is empty.', remedy: 'Copy it again.' } };
  const first = [line('b10', [finding('out-of-gamut'), finding('tags-missing')]), line('a', [], unreadable), ''];
  writeFileSync(join(cwd, 'first.jsonl'), Buffer.from(`\ufeff${first.join('\r\n')}`, 'utf16le'));
  const input = [line('a', [finding('illegal-levels', 'info')]), '', line('b9', [finding('tags-missing')])].join('\n');

  const { status, stdout } = await studioswing(['report', 'first.jsonl', '-'], { cwd, input });
  expect(status).toBe(1);
  expect(stdout).toBe(`3 files: 1 clean, 2 with faults

  tags-missing  2 files
  out-of-gamut  1 file

b9: tags-missing
b10: out-of-gamut, tags-missing
`);
  const json = await studioswing(['report', 'first.jsonl', '--json'], { cwd });
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([
    2,
    {
      version: 1,
      files: 2,
      clean: 0,
      faulty: 1,
      unreadable: 1,
      faults: { 'out-of-gamut': 1 },
      reports: [{ file: 'a' }, { file: 'b10' }],
    },
  ]);
});

it('names the lines that are not reports, and merges the rest', async () => {
  const input = [
    line('a'),
    line('b').slice(0, 20),
    'null',
    line('c', [{ code: 'tint' }]),
    line('d', [], { format: 7 }),
  ].join('\n');
  expect(await studioswing(['report', '-'], { input })).toMatchObject({
    status: 2,
    stdout: '1 file: 1 clean\n',
    stderr: expect.stringContaining('standard input: line 2 is not a whole report of version 1, and 3 more'),
  });
});

it('reads more lines than one piece holds, and keeps the page to a size that opens', async () => {
  const files = Array.from({ length: 1500 }, (_, index) => `${'é'.repeat(400)}${index}`);
  const input = files.map((file) => line(file, [finding('tint')])).join('\n');
  const { stdout } = await studioswing(['report', '-', '--json', '--html', 'many.html'], { cwd, input });
  expect(JSON.parse(stdout).reports.map(({ file }: { file: string }) => file)).toEqual(files);
  const page = readFileSync(join(cwd, 'many.html'), 'utf8');
  expect([page.split('<tr class').length - 1, page.split('<article').length - 1]).toEqual([1500, 500]);
});

it('does not call nothing clean', async () => {
  expect(await studioswing(['report', '-'], { input: '\n' })).toMatchObject({ status: 2, stdout: '' });
});
