import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineElement } from '@studioswing/gstreamer';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';
import { root } from '../workspace.js';
import { apiReports } from './api.js';
import { describeElements } from './elements.js';
import { committed, pins } from './pins.js';

const scratch = scratchFolder();

const advice = 'The public surface has changed. If that is meant, and breaks no user, run "npm run pin" and commit it';

test.each(pins)('$folder is as it is committed', async (pin) => {
  const [now, pinned] = [await pin.current(), committed(pin)];
  expect.soft([...now.keys()].sort(), advice).toEqual([...pinned.keys()].sort());
  for (const [name, text] of now) expect.soft(text, `${name}: ${advice}`).toBe(pinned.get(name));
});

describe('a pin sees', () => {
  test('a change to an export or to a type behind it, but not to a comment or to what is @internal', () => {
    const source = `interface Hidden { a: number }
      interface Options { size?: number; steps: Step[];\n/** @internal */\nhidden: Hidden }
      /** @internal */
      interface Step { kind: 'mix' }
      /** Draws. */
      export declare function draw(options: Options): void;
      export {};`;
    const edits = [
      ['', ''],
      ['Draws', 'Paints'],
      ['a: number', 'b: string'],
      ['mix', 'light'],
      ['draw', 'paint'],
      ['size?', 'size'],
      ['/** Draws. */', ''],
    ];
    mkdirSync(join(scratch, 'dist'));
    symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'));
    writeFileSync(join(scratch, 'package.json'), '{ "name": "trial", "version": "1.0.0" }');
    const entries = edits.map(([from, to], index) => {
      writeFileSync(join(scratch, `dist/${index}.d.ts`), source.replace(from, to));
      return { folder: scratch, declarations: `dist/${index}.d.ts` };
    });
    const reports = apiReports(entries);
    expect(reports.map(({ text }) => text === reports[0].text)).toEqual([true, true, true, true, false, false, true]);
    expect(reports.map(({ undocumented }) => undocumented.join())).toEqual(['', '', '', '', '', '', 'draw']);
  });

  test("a property's name, range, choices and default, and a pad's formats", async () => {
    defineElement({
      name: 'trial',
      description: 'A trial',
      pixelFormats: ['I420'],
      properties: {
        rowCount: { default: 3, min: 1, max: 9, integer: true, description: '' },
        side: { default: 'right', choices: ['left', 'right'], description: '' },
      },
      setup: () => ({ inspect: () => undefined }),
    });
    expect(await describeElements(['trial'])).toMatch(
      /row-count: gint 1 to 9; default 3;.*\n {2}side: one of left=0 right=1; default right;.*\n {2}sink pad: .*I420/,
    );
  });
});
