import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runFfmpeg } from '@studioswing/media/internal';
import { describe, expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';
import { parseReadings } from './readings.js';

const cwd = scratchFolder();

function read(text: string) {
  const warnings: string[] = [];
  const readings = parseReadings(text, 'meter.csv', undefined, {
    note: () => undefined,
    warn: (line) => warnings.push(line),
  });
  return {
    pairs: readings.map(({ signal, luminance }) => `${signal.toFixed(1)}:${+luminance.toFixed(2)}`).join(' '),
    warnings,
  };
}

describe('meter readings', () => {
  test.each([
    'level,luminance\n0,0.05\n50,22.5\n100,1200.5\n',
    '0,0.05\n0.5,22.5\n1,1200.5',
    '0, 0.05\n50, 22.5\n100, 1200.5',
    'sep=;\nMonitor 2;\n\nPegel;Leuchtdichte\n0;0,05\n50;22,5\n100;1.200,5\n;\n',
    'IRE\tY (cd/m²)\n0%\t5E-2\n50 %\t22.5 cd/m²\n100%\t1,200.5\n',
    '# greys\n64   0.05\n502  22.5\n940  1200.5\n',
    '"Level","Y"\n"16","0,05"\n"126","22,5"\n"235","1 200,5"\n',
    '"EIZO 24\n0,0.05\n50,22.5\n100,1200.5\n',
    'nits,code\n0.05,0\n22.5,128\n1200.5,255\n',
    'Step,Stimulus,x,y,Target Y,Y\n1,0,0.31,0.33,0,0.05\n2,50,0.31,0.33,19,22.5\n3,100,0.31,0.33,100,1200.5\n',
    'level,fL\n0,0.0146\n50,6.567\n100,350.382\n',
  ])('%j', (text) => {
    expect(read(text)).toEqual({ pairs: '0.0:0.05 0.5:22.5 1.0:1200.5', warnings: [] });
  });

  test('a line without its reading is left out, with a warning', () => {
    expect(read('level,Y\n0,#N/A\n100,100').warnings).toEqual([expect.stringContaining('line 2: "#N/A"')]);
    expect(read('0,0\n50,n/a\n100,100').warnings).toEqual([expect.stringContaining('line 2: "n/a"')]);
  });

  test.each([
    ['', 'holds no meter readings'],
    ['0,0,05\n50,22,5\n100,120,5', 'put semicolons between them'],
    ['0;0\n100;1,200', 'line 2: "1,200" may have a decimal comma'],
    ['0,0\n50,20', 'do not end at a white'],
    ['0,0\n16,0.1\n235,100\n255,110', 'could be 8-bit or 8-bit-full'],
  ])('%j is refused', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

test('target luminances', async () => {
  const { stdout } = await studioswing('display --white 100 --black 0.1 --steps 3'.split(' '));
  expect(stdout).toMatch(/ 0% +16 +64 +0\.1000\n +50% +126 +502 +21\.6049\n +100% +235 +940 +100\.0000\n$/);
});

test("from a UTF-16 file, the error, the gamma, and a LUT that FFmpeg's lut3d applies", async () => {
  const rows = Array.from(
    { length: 11 },
    (_, step) => `${10 * step};${(120 * (step / 10) ** 2.2).toFixed(4).replace('.', ',')}`,
  );
  writeFileSync(join(cwd, 'meter.csv'), `\ufeffLevel;Y\r\n${rows.join('\r\n')}`, 'utf16le');
  const { stdout, status } = await studioswing('display meter.csv --lut fix.cube'.split(' '), { cwd });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/50% +26\.1165 +22\.7357 +\+14\.9% +2\.20 +2\.40[^]*gamma 2\.20/),
  ]);

  const greys = [0, 8, 40, 128, 200, 255];
  writeFileSync(join(cwd, 'greys.rgb'), Uint8Array.from(greys.flatMap((grey) => [grey, grey, grey])));
  const input = ['-f', 'rawvideo', '-pix_fmt', 'rgb24', '-s', '6x1', '-i', join(cwd, 'greys.rgb')];
  const output = await runFfmpeg([...input, '-vf', `lut3d=${join(cwd, 'fix.cube')}`, '-f', 'rawvideo', '-'], {
    task: 'apply the LUT',
  });
  greys.forEach((grey, index) =>
    expect(Math.abs(output[3 * index + 1] - 255 * (grey / 255) ** (2.4 / 2.2))).toBeLessThan(1.1),
  );

  const before = readFileSync(join(cwd, 'fix.cube'), 'utf8');
  expect((await studioswing('display meter.csv --lut fix.cube --black 1'.split(' '), { cwd })).status).toBe(2);
  expect(readFileSync(join(cwd, 'fix.cube'), 'utf8')).toBe(before);
});
