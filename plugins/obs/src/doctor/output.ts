import { codeLevels, type Range } from '@studioswing/core';
import { guessStandardByHeight } from '@studioswing/core/internal';
import type { Finding } from '@studioswing/measure';
import type { Obs } from '../connection/connect.js';
import { profileSetting } from '../connection/inventory.js';
import { advancedVideo, matrixWords, rangeWords } from '../fixes/words.js';
import type { Change, Examination, ObsFinding } from './findings.js';

/** The profile's keys in its `Video` section, each with its label and the labels of its values. */
const menus = {
  ColorFormat: { label: 'Color Format', words: { RGB: 'BGRA' } },
  ColorSpace: {
    label: 'Color Space',
    words: { 601: matrixWords.bt601, 709: matrixWords.bt709, '2100PQ': 'Rec. 2100 (PQ)', '2100HLG': 'Rec. 2100 (HLG)' },
  },
  ColorRange: { label: 'Color Range', words: { Partial: rangeWords.limited } },
};

type Key = keyof typeof menus;
const keys = Object.keys(menus) as Key[];

export type OutputSettings = Readonly<Record<Key, string>> & { readonly width: number; readonly height: number };

function wordFor(key: Key, value: string): string {
  return (menus[key].words as Record<string, string | undefined>)[value] ?? value;
}

export async function readOutput(obs: Obs): Promise<OutputSettings> {
  const { outputWidth: width, outputHeight: height } = await obs.call('GetVideoSettings');
  const [ColorFormat, ColorSpace, ColorRange] = await Promise.all(keys.map((key) => profileSetting(obs, 'Video', key)));
  return { width, height, ColorFormat, ColorSpace, ColorRange };
}

/** The code and evidence for samples in the range `real` that are taken to be in the other. */
export function rangeFault(real: Range): Pick<Finding<'range-compressed' | 'range-expanded'>, 'code' | 'evidence'> {
  const { zero, span } = codeLevels(real, 8).luma;
  const levels = { black: zero, white: zero + span, passes: 1 };
  return real === 'full'
    ? { code: 'range-expanded', evidence: { decodedAs: 'limited', ...levels, clipped: true } }
    : { code: 'range-compressed', evidence: { decodedAs: 'full', ...levels, clipped: false } };
}

export function judgeOutput(output: OutputSettings): Examination {
  const { width, height, ColorFormat, ColorSpace, ColorRange } = output;
  const is = (key: Key): string => `${menus[key].label} is ${wordFor(key, output[key])}`;
  const step = (key: Key, to: string): string => `Set ${advancedVideo} > ${menus[key].label} to ${wordFor(key, to)}.`;
  function setting(key: Key, to: string): Pick<ObsFinding, 'fixes' | 'change'> {
    const description = `${advancedVideo} > ${menus[key].label}: ${wordFor(key, output[key])} becomes ${wordFor(key, to)}`;
    const change: Change = { kind: 'output', key, from: output[key], to, description };
    return { fixes: { obs: { steps: [step(key, to)] } }, change };
  }

  const findings: ObsFinding[] = [];
  if (ColorSpace === '601' && guessStandardByHeight(height)[0] === 'bt709') {
    findings.push({
      code: 'matrix-mismatch',
      severity: 'warning',
      message: `${is('ColorSpace')}, but many players and sites take ${height} lines as Rec. 709: reds turn orange and greens dark.`,
      evidence: { encodedAs: 'bt601-525', decodedAs: 'bt709', passes: 1 },
      ...setting('ColorSpace', '709'),
    });
  }
  if (ColorRange === 'Full') {
    findings.push({
      ...rangeFault('full'),
      severity: 'warning',
      message: `${is('ColorRange')}, but many players and sites take all video as Limited: shadows are crushed and highlights clip.`,
      ...setting('ColorRange', 'Partial'),
    });
  }
  if (ColorSpace.startsWith('2100')) {
    findings.push(
      ['NV12', 'I420', 'I444', 'RGB'].includes(ColorFormat)
        ? {
            code: 'depth-truncated',
            severity: 'error',
            message: `${is('ColorSpace')}, which is HDR and needs 10 bits, but ${is('ColorFormat')}, which has 8.`,
            evidence: { claimedBits: 10, usedBits: 8 },
            ...setting('ColorSpace', '709'),
            fixes: {
              obs: { steps: [step('ColorSpace', '709'), `If you do want HDR: ${step('ColorFormat', 'P010')}`] },
            },
          }
        : {
            code: 'transfer-shift',
            severity: 'info',
            message: `${is('ColorSpace')}, which is HDR: it looks grey and flat wherever HDR is not supported.`,
            evidence: { curve: wordFor('ColorSpace', ColorSpace), exponent: 1 },
            fixes: {
              obs: { steps: [`Unless you want HDR: ${step('ColorSpace', '709')}`, step('ColorFormat', 'NV12')] },
            },
          },
    );
  }

  const remarks = [
    ColorSpace === 'sRGB' &&
      'sRGB has the pixels of Rec. 709 under another tag, which some players show lighter or darker.',
    ['I444', 'RGB'].includes(ColorFormat) && 'This Color Format is for recording. NV12 costs less while streaming.',
  ].filter((remark) => remark !== false);
  const settings = Object.fromEntries(keys.map((key) => [menus[key].label, wordFor(key, output[key])]));
  return {
    readings: [{ kind: 'Output', settings: { Size: `${width}x${height}`, ...settings }, remarks }],
    findings,
    notMeasured: [],
  };
}
