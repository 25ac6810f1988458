import type { Matrix, Primaries } from '@studioswing/core';

const names: Partial<Record<Matrix | Primaries, string>> = {
  'bt601-625': 'BT.601 (625-line)',
  'bt601-525': 'BT.601 (525-line)',
  bt709: 'BT.709',
  bt2020: 'BT.2020',
  'display-p3': 'Display P3',
  rgb: "R'G'B'",
};

export function primariesName(primaries: Primaries | 'unknown'): string {
  return names[primaries as Primaries] ?? primaries;
}

/** The two BT.601 systems have one matrix. */
export function matrixName(matrix: Matrix | 'unknown'): string {
  return matrix.startsWith('bt601') ? 'BT.601' : (names[matrix as Matrix] ?? matrix);
}

export function percent(part: number): string {
  return `${Math.round(100 * part)}%`;
}
