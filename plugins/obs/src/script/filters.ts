import type { Curve } from '@studioswing/core';
import { type CorrectionOptions, planCorrection, rowsOf } from '../corrections/correction.js';
import { matrixWords } from '../fixes/words.js';
import { clippingShader, lightShader, redecodeShader } from './shaders.js';

/** A drop-down list in a properties window. Scene collections store its key and values, so they never change. */
export interface Menu {
  readonly key: string;
  readonly label: string;
  /** Labels by value. */
  readonly choices: Readonly<Record<string, string>>;
  readonly initial: string;
}

/** Vectors of four, by their names in the shader. */
export type Uniforms = Readonly<Record<string, readonly number[]>>;

export interface Filter {
  readonly id: string;
  readonly name: string;
  readonly shader: string;
  readonly menus: readonly Menu[];
  /** The uniforms for one choice from each menu, or undefined if there is nothing to do. */
  readonly uniforms: (settings: Readonly<Record<string, string>>) => Uniforms | undefined;
}

/** Rows of four, as the uniforms `name0`, `name1` and so on. */
export function mapUniforms(name: string, rows: readonly number[][]): Uniforms {
  return Object.fromEntries(rows.map((row, index) => [`${name}${index}`, row]));
}

function redecodeUniforms(options: CorrectionOptions): Uniforms | undefined {
  const { purposes, redecode } = planCorrection(options);
  return purposes.length === 0 ? undefined : mapUniforms('map', rowsOf(redecode));
}

function lightUniforms(options: CorrectionOptions): Uniforms | undefined {
  const { light } = planCorrection(options);
  const vector = ({ exponent, lift, toeSlope, toeEnd }: Curve): number[] => [exponent, lift, toeSlope, toeEnd];
  return (
    light && {
      ...mapUniforms('map', rowsOf({ weights: light.gamut })),
      from_curve: vector(light.fromCurve),
      to_curve: vector(light.toCurve),
    }
  );
}

function clippingUniforms({ mark }: Readonly<Record<string, string>>): Uniforms {
  const halfCode = 0.5 / 255;
  return { limits: [mark === 'highlights' ? -1 : halfCode, mark === 'shadows' ? 2 : 1 - halfCode, 0, 0] };
}

const lights = {
  'bt601-625': 'Rec. 601, 625 lines (PAL, SECAM)',
  'bt601-525': 'Rec. 601, 525 lines (NTSC)',
  bt709: 'Rec. 709',
  bt2020: 'Rec. 2020 (SDR)',
  srgb: 'sRGB',
};

export const matrixFilter: Filter = {
  id: 'studioswing_matrix',
  name: 'Studioswing: Undo Wrong Matrix',
  shader: redecodeShader,
  menus: [
    { key: 'encodedAs', label: 'The source is', choices: matrixWords, initial: 'bt601' },
    { key: 'decodedAs', label: 'OBS reads it as', choices: matrixWords, initial: 'bt709' },
  ],
  uniforms: redecodeUniforms,
};

export const rangeFilter: Filter = {
  id: 'studioswing_range',
  name: 'Studioswing: Undo Wrong Range',
  shader: redecodeShader,
  menus: [
    {
      key: 'encodedRange',
      label: 'The picture looks',
      choices: { limited: 'Washed out (Limited read as Full)', full: 'Crushed (Full read as Limited)' },
      initial: 'limited',
    },
    { key: 'encodedAs', label: 'The source is', choices: { ...matrixWords, rgb: 'RGB' }, initial: 'bt709' },
  ],
  uniforms: ({ encodedRange, encodedAs }) =>
    redecodeUniforms({
      encodedAs,
      decodedAs: encodedAs,
      encodedRange,
      decodedRange: encodedRange === 'full' ? 'limited' : 'full',
    }),
};

export const lightFilter: Filter = {
  id: 'studioswing_light',
  name: 'Studioswing: Convert Primaries and Curve',
  shader: lightShader,
  menus: [
    { key: 'from', label: 'Made for', choices: lights, initial: 'bt601-525' },
    { key: 'to', label: 'Shown on', choices: lights, initial: 'bt709' },
  ],
  uniforms: lightUniforms,
};

export const clippingFilter: Filter = {
  id: 'studioswing_clipping',
  name: 'Studioswing: Mark Clipping',
  shader: clippingShader,
  menus: [
    {
      key: 'mark',
      label: 'Mark',
      choices: { both: 'Both ends', highlights: 'Highlights (red stripes)', shadows: 'Shadows (blue stripes)' },
      initial: 'both',
    },
  ],
  uniforms: clippingUniforms,
};

export const correctingFilters: readonly Filter[] = [matrixFilter, rangeFilter, lightFilter, clippingFilter];

/** Every way to choose one value from each menu. */
export function everyChoice(menus: readonly Menu[]): Record<string, string>[] {
  return menus.reduce<Record<string, string>[]>(
    (chosen, { key, choices }) =>
      chosen.flatMap((rest) => Object.keys(choices).map((value) => ({ ...rest, [key]: value }))),
    [{}],
  );
}
