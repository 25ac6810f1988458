// The planner's sums for every pair of matrix, range and depth, and its ways through light.
import {
  codeLevels,
  type ColourTags,
  type Matrix,
  pixelFormats,
  plan,
  type Range,
  StudioswingError,
  tagsFromH273,
  type VideoFormat,
  videoFormat,
} from '@studioswing/core';
import {
  defaultPreserve,
  displayCurves,
  identity,
  isHdr,
  lightChange,
  type LightStep,
  lumaWeights,
  type MixStep,
  movesCodesOnly,
  primariesSpellings,
  signalSteps,
  toNumber,
} from '@studioswing/core/internal';
import { double, single } from '../../kernels/lanes.js';
import { curveArguments, hasToe, mapArguments, toLightKernel, toSignalKernel } from '../../kernels/light.js';
import { times } from '../../kernels/packing.js';
import { exactSum } from '../../program/fixed-point.js';
import { type Initialiser, initialiser, type TableWriter } from './table-writer.js';

export const depths = [8, 10, 12, 16];
const ranges: readonly Range[] = ['limited', 'full'];

/** Grey counts as a matrix of its own, since it has no chroma to read. */
const matrices = ['rgb', 'grey', ...(Object.keys(lumaWeights) as Matrix[])] as const;

/** BT.601's two names share a place. */
function matrixPlace(matrix: Matrix | 'unknown'): number {
  const weights = lumaWeights[matrix as Matrix];
  return weights ? matrices.findIndex((each) => lumaWeights[each as Matrix] === weights) : -1;
}

export const spaces = matrices.flatMap((matrix) =>
  ranges.flatMap((range) =>
    depths.map((depth) => {
      const family = matrix === 'rgb' ? 'gbrp' : matrix === 'grey' ? 'gray' : 'yuv444p';
      const pixelFormat = depth === 8 ? family : `${family}${depth}le`;
      return videoFormat({
        width: 1,
        height: 1,
        pixelFormat,
        colour: 'bt709',
        range,
        matrix: matrix === 'grey' ? 'bt709' : matrix,
      });
    }),
  ),
);

function spaceAt(place: number, range: Range, depth: number): number {
  return (place * ranges.length + ranges.indexOf(range)) * depths.length + depths.indexOf(depth);
}

/** The place in `swing_spaces` of a format that has colour. */
export function spaceOf({ matrix, range, pixelFormat }: VideoFormat): number {
  return spaceAt(matrix === 'rgb' ? 0 : matrixPlace(matrix), range as Range, pixelFormats[pixelFormat].depth);
}

function spaceEntry(space: VideoFormat): Initialiser {
  const { decode, encode } = plan(space, { ...space, transfer: 'linear' }).steps[0] as LightStep;
  const { min, max } = codeLevels(space.range as Range, pixelFormats[space.pixelFormat].depth).limits;
  return [min, max, mapArguments(decode), mapArguments(encode)];
}

function sumEntry(step: MixStep): Initialiser {
  const { constant, weights, denominator } = exactSum(step, 8);
  const weightOf = (input: number): bigint =>
    weights[step.terms.findIndex(({ component }) => component === input)] ?? 0n;
  return [movesCodesOnly(step), denominator, constant, times(3, weightOf)];
}

function writeSums(writer: TableWriter): void {
  const sums = new Map<string, number>();
  function placeOf(step: MixStep): number {
    const text = initialiser(sumEntry(step));
    return sums.get(text) ?? sums.set(text, sums.size).size - 1;
  }
  const places = spaces.map((from) => spaces.map((to) => signalSteps(from, to, 'bilinear').map(placeOf)));
  writer.define('uint16_t swing_sum_at[][SWING_SPACE_COUNT][3]', places);
  writer.define('SwingSum swing_sums[]', `{${[...sums.keys()].join(',\n')}}`);
}

function gamutEntry(writer: TableWriter, { primaries: from }: ColourTags, { primaries: to }: ColourTags): string {
  try {
    const change = lightChange({ primaries: from, transfer: 'bt709' }, { primaries: to, transfer: 'bt709' });
    return `&${writer.share('SwingGamut', [!change, (change?.gamut ?? identity).flat().map(toNumber)])}`;
  } catch (error) {
    if (error instanceof StudioswingError) return 'NULL';
    throw error;
  }
}

function transferEntry({ transfer }: ColourTags, all: readonly ColourTags[]): Initialiser {
  const light = { primaries: 'bt709', transfer } as const;
  const curveOf = (name: ColourTags['transfer']): unknown => displayCurves[name as 'bt709'] ?? name;
  const curve = displayCurves[transfer as 'bt709'];
  return [
    ...[
      defaultPreserve(light, light) === 'signal',
      isHdr(light),
      curve !== undefined,
      curve !== undefined && hasToe(curve),
    ],
    all.findIndex((other) => curveOf(other.transfer) === curveOf(transfer)),
    ...(['to light', 'to signal'] as const).map((direction) => (curve ? curveArguments(curve, direction) : [0])),
  ];
}

export function writeColourTables(writer: TableWriter): void {
  const codePoints = Math.max(...Object.values(primariesSpellings).map(({ h273 }) => h273)) + 1;
  const tags = times(codePoints, (code) => tagsFromH273({ matrix: code, primaries: code, transfer: code }));
  Object.assign(writer.sizes, {
    CODE_POINTS: codePoints,
    SPACE_COUNT: spaces.length,
    RGB_PLACE: matrices.indexOf('rgb'),
    GREY_PLACE: matrices.indexOf('grey'),
    ANY_MATRIX_PLACE: matrixPlace('bt709'),
  });

  writer.define(
    'int swing_matrix_places[]',
    tags.map(({ matrix }) => matrixPlace(matrix)),
  );
  writer.define(
    'int swing_space_at[][2][4]',
    matrices.map((_, place) => ranges.map((range) => depths.map((depth) => spaceAt(place, range, depth)))),
  );
  writer.define('SwingSpace swing_spaces[]', spaces.map(spaceEntry));
  writeSums(writer);

  const isOrdinary = (light: ColourTags): boolean => defaultPreserve(light, light) === 'signal';
  writer.define(
    'bool swing_ordinary_primaries[]',
    tags.map((each) => isOrdinary({ ...each, transfer: 'bt709' })),
  );
  writer.define(
    'SwingGamut *const swing_gamuts[][SWING_CODE_POINTS]',
    tags.map((from) => tags.map((to) => gamutEntry(writer, from, to))),
  );
  writer.define(
    'SwingTransfer swing_transfers[]',
    tags.map((each) => transferEntry(each, tags)),
  );

  const toes = [false, true];
  writer.define(
    'int swing_to_light_kernels[][2]',
    [single, double].map((lanes) => toes.map((toe) => writer.kernel(toLightKernel(lanes, toe)))),
  );
  writer.define('int swing_to_signal_kernels[]', toes.map(toSignalKernel).map(writer.kernel));
}
