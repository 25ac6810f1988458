import { codeLevels, type Scale } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';

/** The ways in which people write a grey's level. */
export const levelScales = {
  percent: { zero: 0, span: 100 },
  fraction: { zero: 0, span: 1 },
  '8-bit': codeLevels('limited', 8).luma,
  '10-bit': codeLevels('limited', 10).luma,
  '8-bit-full': codeLevels('full', 8).luma,
  '10-bit-full': codeLevels('full', 10).luma,
} as const satisfies Record<string, Scale>;

export type LevelScale = keyof typeof levelScales;

export const levelScaleNames = vocabulary<LevelScale>('scale of levels', {
  percent: ['%', 'ire', '0-100'],
  fraction: ['0-1'],
  '8-bit': ['16-235', '8-bit-limited'],
  '10-bit': ['64-940', '10-bit-limited'],
  '8-bit-full': ['0-255'],
  '10-bit-full': ['0-1023'],
});
