// The tables that c/signals.h declares.

import { findSignal, type Matrix, pixelFormats, type Signal, signals, type System, systems } from '@studioswing/core';
import {
  aspectNames,
  type Clock,
  clocksAt,
  type Condition,
  formatVariables,
  grey,
  layOut,
  matrixSpellings,
  maxRate,
  minRate,
  type Paint,
  paintCoding,
  pictureScan,
  rangeNames,
  rangeSpellings,
  rowOfLine,
  type Primitive,
  sinePeak,
  sineShift,
  sineTable,
  systemNames,
  wholePicture,
} from '@studioswing/core/internal';
import { card } from '@studioswing/measure';
import { cDefines, cIndices, cName, type CPart, cString, cTable, type CValue, cValue } from './c-text.js';
import { auto, type EnumMember, members } from './enums.js';

const allSignals = [...signals, card];
const usual = layOut(findSignal('bars'));
const clocks = Object.keys(clocksAt(0, usual.rate)) as Clock[];
const variables = [...Object.keys(formatVariables(usual.format, usual.rate)), ...clocks];

/** An unnamed array, as a pointer in another table. */
function cArray(type: string, items: readonly CValue[]): string {
  return `(const ${type}[])${cValue(items)}`;
}

function conditionRow({ of, period = 0, from, to }: Condition): CValue {
  const bounded = (edge: number): CValue => (Number.isFinite(edge) ? edge : edge > 0 ? 'G_MAXINT64' : 'G_MININT64');
  return [cName('SWING_VARIABLE', of), period, bounded(from), bounded(to)];
}

function paintRow(paint: Paint): CValue {
  return 'codes' in paint ? [true, paint.codes] : [false, paint.rgb];
}

function figureMembers(shape: Primitive): Record<string, CValue | undefined> {
  if (shape.kind === 'samples') return { samples: shape.codes.map((codes) => cArray('guint8', codes)) };
  const [from, to] = ('paint' in shape ? [shape.paint, shape.paint] : [shape.from, shape.to]).map(paintRow);
  const [cycles, pixels] = shape.kind === 'sweep' && shape.frequency !== 'zone-plate' ? shape.frequency : [];
  const rows = shape.kind === 'stencil' ? cArray('char *const', [...shape.rows.map(cString), 'NULL']) : undefined;
  return { from, to, cycles, pixels, rows };
}

function shapeRow(shape: Primitive): CValue {
  const { kind, area, snap, nudge, lines, parity = 'SWING_AUTO', when = [] } = shape;
  return {
    figure: cName('SWING', kind),
    ...figureMembers(shape),
    has_area: area && true,
    snap,
    area,
    nudge,
    first_line: lines?.[0],
    last_line: lines?.[1],
    parity,
    ...(when.length > 0 && { when: cArray('SwingCondition', when.map(conditionRow)), conditions: when.length }),
  };
}

function signalRow({ name, systems: defined, native, filterChroma, grid, shapes }: Signal): CValue {
  const bits = systems.reduce(
    (sum, system, index) => sum | (BigInt(defined?.includes(system.name) ?? 0) << BigInt(index)),
    0n,
  );
  const places = defined && `${name} is defined only at the picture sizes of system ${defined.join(', ')}`;
  const all = [{ kind: 'box', paint: grey(0) } as const, ...shapes];
  return {
    systems: `${bits}ull`,
    where_defined: places && cString(places),
    native: native && cName('SWING_NATIVE', native),
    filter_chroma: filterChroma,
    grid_width: grid.width,
    grid_height: grid.height,
    shapes: cArray('SwingShape', all.map(shapeRow)),
    shape_count: all.length,
  };
}

function systemRow(system: System): CValue {
  const { colour, width, totalLines, frameRate, firstField, activeLines, sampleAspects } = system;
  const pictures = system.pictures.map((picture) => [
    picture.height,
    cName('SWING_SCAN', pictureScan(system, picture)),
    rowOfLine(system, wholePicture(system), picture.topLine),
  ]);
  return {
    colour: cName('SWING_COLOUR', colour),
    width,
    total_lines: totalLines,
    rate: { ...frameRate },
    fields: activeLines.length,
    first_field: firstField,
    first_active_lines: activeLines.map(([first]) => first),
    pictures: cArray('SwingStoredPicture', [...pictures, [0]]),
    usual_sample_aspect: { ...Object.values(sampleAspects)[0] },
    sample_aspects: aspectNames.names.map((aspect) => ({ num: 0, ...sampleAspects[aspect] })),
  };
}

function paintCodingRows(): CValue[] {
  const depths = new Set(Object.values(pixelFormats).map(({ depth }) => depth));
  const matrices = Object.entries(matrixSpellings).filter(([, spellings]) => 'gstreamer' in spellings);
  return matrices.flatMap(([matrix, { h273 }]) =>
    rangeNames.names.flatMap((range) =>
      [...depths].map((depth) => {
        const { rows, limits } = paintCoding(matrix as Matrix, range, depth);
        return [h273, rangeSpellings[range].h273, depth, limits.min, limits.max, rows.map((row) => ({ ...row }))];
      }),
    ),
  );
}

export function signalTables(): CPart {
  return {
    header: [
      cIndices('SWING_VARIABLE', [...variables, 'count']),
      cDefines('SWING', {
        longestPeriod: 1 / minRate,
        highestRate: maxRate,
        sineShift,
        sinePeak,
        systemCount: systems.length,
        aspectCount: aspectNames.names.length,
        usualSystem: systems.findIndex((system) => system === usual.raster?.system),
        usualSignal: allSignals.indexOf(findSignal('bars')),
      }),
    ],
    source: [
      '#include "signals.h"',
      cTable('SwingSignal swing_signals', allSignals.map(signalRow)),
      cTable('SwingSystem swing_systems', systems.map(systemRow)),
      cTable(
        'SwingFraction swing_aspects',
        aspectNames.names.map((aspect) => aspect.split(':')),
      ),
      cTable('SwingPaintCoding swing_paint_codings', [...paintCodingRows(), [0]]),
      `const int swing_sine_table[] = ${cValue(sineTable())};`,
    ],
  };
}

function describeSystem(system: System): string {
  const { standard, width, pictures, frameRate } = system;
  const rate = Number((frameRate.num / frameRate.den).toFixed(2));
  return `${width}x${pictures[0].height} ${pictureScan(system, pictures[0])}, ${rate} frames a second (${standard})`;
}

export const signalEnums: Record<string, EnumMember[]> = {
  Signal: allSignals.flatMap(({ name, aliases, purpose }, value) => [
    { value, nickname: name, description: purpose },
    ...aliases.map((nickname) => ({ value, nickname, description: `The same as ${name}` })),
  ]),
  System: [
    auto("625 for BT.801's signals, and 1080p25 for the rest"),
    ...members(
      systemNames,
      (name) => systems.findIndex((system) => system.name === name),
      Object.fromEntries(systems.map((system) => [system.name, describeSystem(system)])),
      ['pal', 'ntsc', '1080i50', '1080i59.94'],
    ),
  ],
  Aspect: [
    auto("The system's usual one; at any other size, square pixels"),
    ...aspectNames.names.map((nickname, value) => ({ value, nickname, description: `A ${nickname} picture` })),
  ],
};
