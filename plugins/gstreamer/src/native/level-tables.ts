// The tables that c/levels.h declares.

import { codeLevels, curves, pixelFormats } from '@studioswing/core';
import { limitsInCodes, limitsNames, rangeNames, rangeSpellings } from '@studioswing/core/internal';
import { cIndices, type CPart, cTable, cValue } from './c-text.js';

export function levelTables(): CPart {
  const depths = [...new Set(Object.values(pixelFormats).map(({ depth }) => depth))];
  const levels = rangeNames.names.flatMap((range) =>
    depths.map((depth) => {
      const { luma, limits } = codeLevels(range, depth);
      const legal = limitsNames.names.map((name) => ({ ...limitsInCodes(name, range, depth) }));
      return `[${rangeSpellings[range].h273}][${depth}] = ${cValue({ luma: { ...luma }, usable: { ...limits }, legal })}`;
    }),
  );
  const powers = Object.values(curves).map(({ exponent, lift, toeSlope, toeEnd }) => [
    exponent,
    lift,
    toeSlope,
    Math.min(toeEnd, Number.MAX_VALUE),
  ]);
  return {
    header: [cIndices('SWING_CURVE', Object.keys(curves))],
    source: [
      '#include "levels.h"',
      `const SwingCodeLevels swing_code_levels[][17] = ${cValue(levels)};`,
      cTable('SwingToedPower swing_toed_powers', powers),
    ],
  };
}
