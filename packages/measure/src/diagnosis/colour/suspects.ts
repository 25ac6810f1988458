import { type Curve, curves, type Light, type Matrix, type Primaries, type VideoFormat } from '@studioswing/core';
import { chromaticities, lumaWeights } from '@studioswing/core/internal';
import type { Fault, Look } from './faults.js';

/** A fault to try, and how much better the fit must be for it to be believed: the log of a ratio of squared errors. */
export interface Suspect {
  readonly fault: Fault;
  readonly price: number;
}

/** The price of a fault that people report every day. Rarer ones, and those with values to fit, cost more. */
export const commonPrice = 0.42;

export function sameMatrix(a: Matrix | 'unknown', b: Matrix | 'unknown'): boolean {
  return a === b || (a !== 'unknown' && b !== 'unknown' && lumaWeights[a] === lumaWeights[b] && a !== 'rgb');
}

function orderedPairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((a) => items.filter((b) => b !== a).map((b): [Item, Item] => [a, b]));
}

const displayPower = (exponent: number): Curve => ({ ...curves.bt1886, name: `gamma ${exponent}`, exponent });

/** Converters disagree on what light a television tag means: zimg takes the display's, most others the camera's. */
function curvesOf({ transfer }: Light): Curve[] {
  if (transfer === 'srgb' || transfer === 'linear') return [curves[transfer]];
  const literal = { gamma22: [displayPower(2.2)], gamma28: [displayPower(2.8)] }[transfer as string] ?? [];
  return [curves.bt1886, curves.camera, ...literal];
}

/** Primaries that light can be converted to and from. Any others are treated as BT.709's. */
export function usablePrimaries({ primaries }: Light): Primaries {
  return primaries !== 'unknown' && chromaticities[primaries] ? primaries : 'bt709';
}

function conversions(source: Light, shown: Light): Suspect[] {
  const looks = (light: Light): Look[] =>
    curvesOf(light).map((curve) => ({ primaries: usablePrimaries(light), curve }));
  const isTelevision = (curve: Curve): boolean => curve === curves.bt1886 || curve === curves.camera;
  return (
    looks(source)
      .flatMap((from) => looks(shown).map((to) => ({ from, to })))
      // One converter reads both of its television tags alike.
      .filter(({ from, to }) => from.curve === to.curve || !isTelevision(from.curve) || !isTelevision(to.curve))
      .filter(({ from, to }) => from.curve !== to.curve || from.primaries !== to.primaries)
      .map(({ from, to }) => ({ fault: { kind: 'conversion', from, to }, price: 0.1 }))
  );
}

function matrixFaults(shown: VideoFormat): Suspect[] {
  const bt601 = shown.matrix === 'bt601-625' || shown.primaries === 'bt601-625' ? 'bt601-625' : 'bt601-525';
  const own = sameMatrix(shown.matrix, bt601) ? (shown.matrix as Matrix) : bt601;
  const matrices: Matrix[] = [own, 'bt709', 'bt2020'];
  const rarity = (...involved: Matrix[]): number => (involved.includes('bt2020') ? 0.1 : 0);
  return [
    ...orderedPairs(matrices).map(([encodedAs, decodedAs]): Suspect => ({
      fault: { kind: 'matrix', encodedAs, decodedAs },
      price: commonPrice + rarity(encodedAs, decodedAs) + (decodedAs === shown.matrix ? 0 : 0.02),
    })),
    ...matrices.map((matrix): Suspect => ({
      fault: { kind: 'swap', channels: 'cb-cr', matrix },
      price: commonPrice + (matrix === shown.matrix ? 0 : 0.05 + rarity(matrix)),
    })),
    { fault: { kind: 'swap', channels: 'red-blue', matrix: 'rgb' }, price: commonPrice },
  ];
}

function rangeFaults(shown: VideoFormat): Suspect[] {
  const usual = shown.matrix === 'rgb' ? 'rgb' : 'ycbcr';
  return (['compressed', 'expanded'] as const).flatMap((kind) =>
    (['ycbcr', 'rgb', 'luma'] as const).map((on) => ({
      fault: { kind, on },
      price: commonPrice + (on === 'luma' ? 0.3 : on === usual ? 0 : 0.1),
    })),
  );
}

function lightFaults(source: Light, shown: Light): Suspect[] {
  const gamuts: Primaries[] = ['bt709', 'bt601-525', 'bt601-625', 'bt2020', 'display-p3'];
  const involved = [source, shown].map(usablePrimaries);
  return [
    ...orderedPairs(Object.values(curves)).map(([from, to]): Suspect => ({
      fault: { kind: 'curve', from, to },
      price: commonPrice + 0.1,
    })),
    ...orderedPairs(gamuts)
      .filter((pair) => pair.some((primaries) => primaries === 'bt709' || involved.includes(primaries)))
      .flatMap(([encodedAs, decodedAs]) =>
        [curves.bt1886, curves.camera, curves.srgb].map((curve): Suspect => ({
          fault: { kind: 'primaries', encodedAs, decodedAs, curve },
          price: commonPrice + (decodedAs === involved[1] ? 0.15 : 0.2) + (curve === curves.srgb ? 0.05 : 0),
        })),
      ),
  ];
}

/** These start from no effect, and have their values fitted. */
const adjustments: readonly Suspect[] = [
  { fault: { kind: 'gamma', on: 'rgb', values: [1] }, price: commonPrice + 0.2 },
  { fault: { kind: 'gamma', on: 'luma', values: [1] }, price: commonPrice + 0.3 },
  { fault: { kind: 'gamma', on: 'luma-codes', values: [1] }, price: commonPrice + 0.3 },
  { fault: { kind: 'chroma-offset', values: [0, 0] }, price: commonPrice + 0.1 },
  { fault: { kind: 'gains', values: [1, 1, 1] }, price: commonPrice + 0.3 },
  { fault: { kind: 'levels', values: [1, 0] }, price: commonPrice + 0.45 },
  { fault: { kind: 'chroma-turn', values: [1, 0] }, price: commonPrice + 0.45 },
];

/** Everything that might have happened between a source with this light and a recording shown in this format. */
export function suspectsFor(source: Light, shown: VideoFormat, origins: readonly Light[]): Suspect[] {
  return [
    ...[source, ...origins].flatMap((light) => conversions(light, shown)),
    ...matrixFaults(shown),
    ...rangeFaults(shown),
    ...lightFaults(source, shown),
    ...adjustments,
  ];
}
