import { expect, test } from 'vitest';
import { writeCube } from './cube.js';

test('red changes fastest', () => {
  const lines = writeCube({ title: 'same', size: 2, map: (rgb) => rgb }).split('\n');
  expect(lines.slice(0, 5)).toEqual([
    'TITLE "same"',
    'LUT_3D_SIZE 2',
    '0.000000 0.000000 0.000000',
    '1.000000 0.000000 0.000000',
    '0.000000 1.000000 0.000000',
  ]);
  expect(lines).toHaveLength(2 + 8 + 1);
});

test('a title and a comment stay on their own lines', () => {
  const text = writeCube({ title: 'a"\nb', comments: ['c\n0 0 0'], size: 2, map: () => [-1e-9, 0, 1] });
  expect(text).toBe(`# c?0 0 0\nTITLE "a'?b"\nLUT_3D_SIZE 2\n${'0.000000 0.000000 1.000000\n'.repeat(8)}`);
});
