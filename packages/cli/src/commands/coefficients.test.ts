import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IntegerMatrix } from '@studioswing/core';
import { describe, expect, test } from 'vitest';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const coefficients = async (args: string) =>
  (await studioswing(['coefficients', ...args.split(' ').filter(Boolean)])).stdout;
const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: 'utf8' }).trim();

test('the default is Table 2, with the entries that the search moved marked', async () => {
  expect(await coefficients('')).toMatch(/^15 +Y' +9798 +19235 +3735\* +0 /m);
});

describe.each([
  ['rgb_to_bt601', '--coefficient-bits 8'],
  ['bt709_to_rgb', '--from bt709 --range full --depth 10 --coefficient-bits 12'],
  ['bt601_to_bt2020', '--from bt601 --to bt2020 --depth 16 --coefficient-bits 24'],
])('%s', async (name, args) => {
  const [{ from, rows, inputZeros, coefficientBits, clip }] = JSON.parse(await coefficients(`${args} --json`))
    .matrices as IntegerMatrix[];
  const top = 2 ** from.depth - 1;
  // The corners, where sums are greatest and clipping acts, then a scatter.
  const inputs = Array.from({ length: 64 }, (_, n) =>
    [0, 1, 2].map((j) => (n < 8 ? ((n >> j) & 1) * top : (n * n * (7919 + 1009 * j)) % top)),
  );
  const expected = inputs.map((input) =>
    rows
      .map(({ coefficients: k, offset }) => {
        const sum = input.reduce((total, code, j) => total + k[j] * (code - inputZeros[j]), 0);
        return Math.max(clip.min, Math.min(Math.floor(sum / 2 ** coefficientBits + 0.5) + offset, clip.max));
      })
      .join(' '),
  );

  test('as C compiles cleanly, and computes what the JSON describes', async () => {
    const sample = from.depth > 8 ? 'uint16_t' : 'uint8_t';
    const calls = inputs.map(
      (input) => `${name}((${sample}[]){${input}}, o); printf("%d %d %d\\n", o[0], o[1], o[2]);`,
    );
    const main = `#include <stdio.h>\nint main(void) { ${sample} o[3]; ${calls.join('\n')} }`;
    writeFileSync(join(cwd, 'matrix.c'), `${await coefficients(`${args} --format c`)}${main}\n`);
    run('cc', '-std=c99', '-Wall', '-Wextra', '-Wconversion', '-Werror', '-o', 'matrix', 'matrix.c');
    expect(run('./matrix').split('\n')).toEqual(expected);
  });

  test('as Verilog does the same in a simulator', async () => {
    const steps = inputs.map(([a, b, c]) => `a = ${a}; b = ${b}; c = ${c}; #1 $display("%0d %0d %0d", x, y, z);`);
    const ports = `reg [${from.depth - 1}:0] a, b, c; wire [${from.depth - 1}:0] x, y, z;`;
    const bench = `module bench; ${ports} ${name} dut(a, b, c, x, y, z); initial begin ${steps.join('\n')} end endmodule`;
    writeFileSync(join(cwd, 'matrix.v'), `${await coefficients(`${args} --format verilog`)}${bench}\n`);
    run('iverilog', '-g2001', '-o', 'matrix.vvp', 'matrix.v');
    expect(run('vvp', 'matrix.vvp').split('\n')).toEqual(expected);
  });
});

test.each([
  ['yuv444p', 1],
  ['yuv444p10le', 4],
])('convert --coefficient-bits 8 gives %s as §2.5.4 does with Table 2', async (pixFmt, d) => {
  const int = (value: number) => Math.floor(value + 0.5);
  const pixels = Array.from({ length: 999 }, (_, n) => [73, 151, 199].map((step) => (n * step + (n >> 3)) % 256));
  writeFileSync(join(cwd, 'in.rgb'), Uint8Array.from(pixels.flat()));
  const args = `convert in.rgb - --container raw --size 333x3 --from-pix-fmt rgb24 --to bt601 --pix-fmt ${pixFmt}`;
  const { bytes } = await studioswing([...args.split(' '), '--coefficient-bits', '8'], { cwd });
  // prettier-ignore
  const expected = [[77, 150, 29, 0], [-44, -87, 131, 128], [131, -110, -21, 128]].flatMap((k) =>
    pixels.map((rgb) => int(rgb.reduce((sum, code, j) => sum + k[j] * int(((219 * code) / 255 + 16) * d), 0) / 256) + k[3] * d),
  );
  expect(expected.map((_, n) => (d === 1 ? bytes[n] : bytes.readUInt16LE(2 * n)))).toEqual(expected);
});

test.each(['--format c', '--format c --coefficient-bits 8 --json'])('%s is refused', async (args) => {
  expect(await studioswing(['coefficients', ...args.split(' ')])).toMatchObject({ status: 2, stdout: '' });
});
