// The card's lettering, which is for people. Nothing reads it back, so it may change without a new version.

import { type Matrix } from '@studioswing/core';
import {
  type Box,
  type Clock,
  type Condition,
  digit,
  type FormatVariable,
  grey,
  is,
  lettering,
  matrixSpellings,
  maxDimension,
  type Primitive,
} from '@studioswing/core/internal';
import { areaOf } from './area.js';
import { boxAround, captionArea, cellsOf, centre, inset, shades } from './layout.js';

/** In a smaller picture the letters would spill over what is measured, and the dots may not be read. */
export const smallest = { width: 320, height: 180 };

const hasRoom: readonly Condition[] = [
  { of: 'width', from: smallest.width, to: maxDimension + 1 },
  { of: 'height', from: smallest.height, to: maxDimension + 1 },
];

function text(words: string, box: Box, level: number, when: readonly Condition[]): Primitive {
  return {
    kind: 'stencil',
    rows: lettering(words),
    paint: grey(level),
    area: areaOf(box),
    when: [...hasRoom, ...when],
  };
}

/** The last digits of a number, one in each box. */
function figures(
  of: FormatVariable | Clock,
  boxes: readonly Box[],
  level: number,
  when: Condition[] = [],
): Primitive[] {
  return boxes.flatMap((box, index) =>
    [...'0123456789'].map((figure) =>
      text(figure, box, level, [...when, digit(of, boxes.length - 1 - index, Number(figure))]),
    ),
  );
}

const columns = cellsOf(captionArea, 48);
const quiet = 0.62;

function words(content: string, column: number, when: readonly Condition[] = [], level = quiet): Primitive {
  return text(content, { ...columns[column], width: content.length * columns[column].width }, level, when);
}

/** The width ends before this column, and the height begins after it. */
const timesColumn = 19;

const size: Primitive[] = [3, 4].flatMap((length) => {
  const hasLength = (of: FormatVariable): Condition[] => [{ of, from: 10 ** (length - 1), to: 10 ** length }];
  const end = timesColumn + 1 + length;
  return [
    ...figures('width', columns.slice(timesColumn - length, timesColumn), quiet, hasLength('width')),
    ...figures('height', columns.slice(timesColumn + 1, end), quiet, hasLength('height')),
    words('p', end, [...hasLength('height'), is('scan', 0)]),
    words('i', end, [...hasLength('height'), { of: 'scan', from: 1, to: 3 }]),
  ];
});

const matrixLabels = { rgb: 'RGB', bt709: 'BT.709', 'bt601-625': 'BT.601', 'bt601-525': 'BT.601', bt2020: 'BT.2020' };

export const caption: readonly Primitive[] = [
  words('STUDIOSWING', 0, [], shades.light),
  words('x', timesColumn),
  ...size,
  ...Object.entries(matrixLabels).map(([matrix, label]) =>
    words(label, 33 - label.length, [is('matrix', matrixSpellings[matrix as Matrix].h273)]),
  ),
  ...['limited', 'full'].map((range, full) => words(range, 34 + full, [is('fullRange', full)])),
  ...[8, 10, 12, 16].map((depth) => words(`${depth}-bit`.padStart(6), 42, [is('depth', depth)])),
];

/** The frame's number, in the middle of the dial. Its box is low by the room that the font keeps for descenders. */
export const frameFigures: readonly Primitive[] = figures(
  'frame',
  cellsOf(boxAround([centre[0], centre[1] + 0.75], 18, 6.75), 4).map((cell) => inset(cell, 0.4, 0)),
  shades.light,
);
