import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { optionsOf, pinnedHelp } from '../help.js';
import { readPage } from '../manual/markdown.js';
import { sampleBytes } from '../samples/testing/samples.js';
import { startFaultyObs } from '../testing/obs.js';
import { scratchFolder } from '../testing/scratch.js';
import { root, studioswing } from '../workspace.js';
import { schemaErrors } from './validate.js';

const cwd = scratchFolder();

/** Each form of each command's output, and its schema. Inputs have faults, so that findings are printed too. */
const cases = [
  ['check untagged.y4m card.mp4 --jobs 1', 'findings'],
  ['diagnose card.mp4', 'findings'],
  ['gst filesrc location=card.mp4 ! decodebin ! swingdiagnose ! swingcheck limits=nominal ! fakesink', 'findings'],
  ['report check.jsonl', 'report'],
  ['sdi inspect damaged.656', 'sdi-inspect'],
  ['composite measure ntsc.s16', 'composite-measure'],
  ['filter convert --from bt601 --to bt709 --ffmpeg-version 5.1 --output out.mkv', 'filter'],
  ['filter legalize --from bt709 --ffmpeg-version 5.1', 'filter'],
  ['filter generate bars --ffmpeg-version 5.1', 'filter'],
  ['doctor', 'doctor'],
  ['info', 'info'],
  ['info 720p50', 'info'],
  ['info untagged.y4m', 'info'],
  ['colour ff0000', 'colour'],
  ['coefficients', 'coefficients'],
  ['display --crt 0.02', 'display'],
  ['display readings.csv', 'display'],
  ['generate --list', 'generate'],
  ['template', 'template'],
  ['template figure-5 --taps 1,2,1', 'template'],
];

async function expectValid(args: string[], schema: string) {
  const lines = (await studioswing([...args, '--json'], cwd)).trim().split('\n');
  for (const line of lines) expect(schemaErrors(schema, JSON.parse(line)), line.slice(0, 2000)).toBeUndefined();
}

beforeAll(() => {
  const words = sampleBytes('1/bars-625.656');
  const files = {
    'untagged.y4m': Buffer.concat([Buffer.from('YUV4MPEG2 W16 H16 F25:1 C444\nFRAME\n'), Buffer.alloc(768, 255)]),
    'card.mp4': sampleBytes('1/card-601-tagged-709.mp4'),
    'check.jsonl': sampleBytes('1/check.jsonl').toString().split('\n')[0],
    'damaged.656': Buffer.concat([words.subarray(0, 100_000), words.subarray(100_004)]),
    'ntsc.s16': sampleBytes('1/bars-ntsc.s16'),
    'readings.csv': '0,0.05\n50,26.15\n100,120.25\n',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
});

describe.concurrent('--json is as its schema says:', () => {
  test.each(cases)('%s', (args, schema) => expectValid(args.split(' '), schema));

  test('obs doctor, as it fixes and as it undoes', async () => {
    const obs = await startFaultyObs();
    const doctor = ['obs', 'doctor', '--config-dir', obs.address.configDir, '--port', String(obs.address.port)];
    try {
      await expectValid([...doctor, '--fix', '--yes'], 'obs-doctor');
      await expectValid([...doctor, '--undo'], 'obs-doctor');
    } finally {
      await obs.stop();
    }
  });
});

test('every command that takes --json is among these', () => {
  const tried = [...cases.map(([args]) => `${args} `), 'obs doctor '];
  const commands = pinnedHelp().flatMap((page) => (optionsOf(page).includes('--json') ? page.path.join(' ') : []));
  expect(commands.length).toBeGreaterThan(10);
  expect(commands.filter((command) => !tried.some((args) => args.startsWith(`${command} `)))).toEqual([]);
});

test('the manual points to every schema', () => {
  const linked = readPage('docs/json.md').match(/(?<=\(\.\.\/packages\/cli\/schemas\/)[\w.-]+/g);
  expect(linked?.sort()).toEqual(readdirSync(join(root, 'packages/cli/schemas')).sort());
});

test.each([
  ['lost', { message: undefined }, "required property 'message'"],
  ['added', { title: 'Tint' }, 'additional properties'],
  ['changed', { evidence: { cb: '3', cr: 0 } }, '/evidence/cb must be number'],
])('a member that is %s is noticed', (_, change, complaint) => {
  const finding = { code: 'tint', severity: 'warning', message: '', evidence: { cb: 3, cr: 0 }, fixes: {} };
  const errors = (each: object) => schemaErrors('findings', { version: 1, file: 'a', findings: [each] });
  expect(errors(finding)).toBeUndefined();
  expect(errors({ ...finding, ...change })).toContain(complaint);
});
