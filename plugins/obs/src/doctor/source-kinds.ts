import type { Range } from '@studioswing/core';
import { matrixWords, rangeWords } from '../fixes/words.js';
import type { SettingValue } from './findings.js';

/** A list in a source's Properties. `automatic` is its first entry, which forces nothing. */
export interface Setting<Meaning extends string> {
  readonly key: string;
  readonly label: string;
  readonly automaticWord: string;
  readonly values: Readonly<Record<Meaning | 'automatic', SettingValue>>;
}

export type ForcedMatrix = 'bt601' | 'bt709';

export interface SourceKind {
  readonly name: string;
  readonly matrix?: Setting<ForcedMatrix>;
  readonly range?: Setting<Range>;
  /** Whether OBS asks the device for its matrix. Where it does not, it takes BT.709 at every size. */
  readonly asksDevice?: boolean;
  /** The setting that chooses MJPEG, and whether OBS then goes by JPEG's own matrix and range. */
  readonly jpeg?: { readonly key: string; readonly value: number; readonly isHonoured: boolean };
}

export const meaningWords = { ...matrixWords, ...rangeWords };

// libobs's `video_colorspace` and `video_range_type`.
const matrixNumbers = { automatic: 0, bt601: 1, bt709: 2 };
const rangeNumbers = { automatic: 0, limited: 1, full: 2 };

const colorSpace = { key: 'color_space', label: 'Color Space', automaticWord: 'Default', values: matrixNumbers };
const colorRange = { key: 'color_range', label: 'Color Range', automaticWord: 'Default', values: rangeNumbers };

export const mediaSource: SourceKind = {
  name: 'Media Source',
  range: { ...colorRange, label: 'YUV Color Range', automaticWord: 'Auto' },
};

/** The kinds of source that decode Y'CbCr, by their unversioned ids. */
export const sourceKinds: Readonly<Partial<Record<string, SourceKind>>> = {
  ffmpeg_source: mediaSource,
  v4l2_input: {
    name: 'Video Capture Device (V4L2)',
    range: colorRange,
    // The four characters MJPG.
    jpeg: { key: 'pixelformat', value: 0x47504a4d, isHonoured: false },
  },
  dshow_input: {
    name: 'Video Capture Device',
    matrix: { ...colorSpace, values: { automatic: 'default', bt601: '601', bt709: '709' } },
    range: { ...colorRange, values: { automatic: 'default', limited: 'partial', full: 'full' } },
    jpeg: { key: 'video_format', value: 400, isHonoured: true },
  },
  'decklink-input': { name: 'Blackmagic Device', matrix: colorSpace, range: colorRange, asksDevice: true },
  av_capture_input: {
    name: 'Video Capture Device',
    matrix: { ...colorSpace, automaticWord: 'Auto', values: { ...matrixNumbers, automatic: -1 } },
    range: {
      key: 'video_range',
      label: 'Video Range',
      automaticWord: 'Auto',
      values: { ...rangeNumbers, automatic: -1 },
    },
    asksDevice: true,
  },
  'macos-avcapture': { name: 'Video Capture Device', asksDevice: true },
  'macos-avcapture-fast': { name: 'Capture Card Device', asksDevice: true },
};

/** What a stored value means. It is undefined for one that we do not judge, such as an HDR colour space. */
export function meaningOf<Meaning extends string>(
  setting: Setting<Meaning> | undefined,
  stored: Readonly<Record<string, unknown>>,
): Meaning | 'automatic' | undefined {
  if (setting === undefined || stored[setting.key] === undefined) return 'automatic';
  return (Object.keys(setting.values) as Meaning[]).find((meaning) => setting.values[meaning] === stored[setting.key]);
}
