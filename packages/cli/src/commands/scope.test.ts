import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { decodePng } from '@studioswing/media';
import { expect, it } from 'vitest';
import { grey, tooBlue, writeFlatY4m } from '../testing/flat-y4m.js';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
writeFlatY4m(join(cwd, 'clip.y4m'), [grey, grey, tooBlue]);
const scope = (...args: string[]) => studioswing(['scope', 'clip.y4m', ...args, '--scope-size', '320x180'], { cwd });

it('draws the frame that is asked for, by number or by time', async () => {
  const choices = [[], ['--frame', '2'], ['--at', '0.2']];
  const [first, byNumber, byTime] = await Promise.all(
    choices.map((choice) => scope('-', '--type', 'vectorscope', ...choice)),
  );
  expect(decodePng(first.bytes).format).toMatchObject({ width: 320, height: 180 });
  expect([byNumber.bytes.equals(first.bytes), byNumber.bytes.equals(byTime.bytes)]).toEqual([false, true]);
  expect(first.stderr).toContain('guessed matrix');
});

it('writes nothing for a frame beyond the end', async () => {
  expect(await scope('out.png', '--frame', '3')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no frame 3: it has 3'),
  });
  expect(existsSync(join(cwd, 'out.png'))).toBe(false);
});
