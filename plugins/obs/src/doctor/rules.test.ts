import { videoFormat, type VideoFormatInit } from '@studioswing/core';
import { describe, expect, test } from 'vitest';
import type { Examination } from './findings.js';
import { judgeOutput, type OutputSettings } from './output.js';
import { sourceKinds } from './source-kinds.js';
import { judgeSource } from './source-rules.js';
import type { Source } from './sources.js';

const summary = ({ findings }: Examination) =>
  findings.map(({ severity, code, change }) => [severity, code, change?.description].join(' | '));

describe('the output', () => {
  const usual = { width: 1920, height: 1080, ColorFormat: 'NV12', ColorSpace: '709', ColorRange: 'Partial' };
  const menu = 'Settings > Advanced > Video';
  test.each<[Partial<OutputSettings>, string[]]>([
    [{}, []],
    [{ ColorSpace: 'sRGB', ColorFormat: 'I444' }, []],
    [{ ColorSpace: '601', height: 576 }, []],
    [{ ColorSpace: '601' }, [`warning | matrix-mismatch | ${menu} > Color Space: Rec. 601 becomes Rec. 709`]],
    [{ ColorRange: 'Full' }, [`warning | range-expanded | ${menu} > Color Range: Full becomes Limited`]],
    [{ ColorSpace: '2100PQ' }, [`error | depth-truncated | ${menu} > Color Space: Rec. 2100 (PQ) becomes Rec. 709`]],
    [{ ColorSpace: '2100HLG', ColorFormat: 'P010' }, ['info | transfer-shift | ']],
  ])('%j', (settings, expected) => {
    expect(summary(judgeOutput({ ...usual, ...settings }))).toEqual(expected);
  });
});

// No capture device can be had in a test, and most of these kinds exist only on Windows or macOS.
describe('a source', () => {
  function source(id: string, height: number | undefined, rest: Partial<Source> = {}): Source {
    const kind = sourceKinds[id] as Source['kind'];
    return { name: 'In', kind, settings: {}, filters: [], size: height ? { width: 720, height } : undefined, ...rest };
  }
  function media(path: string, tags: Partial<VideoFormatInit>, settings = {}): Source {
    const format = videoFormat({ width: 720, height: 576, pixelFormat: 'yuv420p', ...tags });
    return source('ffmpeg_source', format.height, { file: { path, format }, settings });
  }
  const filter = (filterKind: string, filterSettings = {}, filterEnabled = true) => ({
    filters: [{ filterName: 'Mine', filterKind, filterSettings, filterEnabled }],
  });
  const lut = '"In" > Filters: add Apply LUT, named "Studioswing: undo bt601 read as bt709"';

  test.each<[string, Source, string[]]>([
    ['HD through V4L2', source('v4l2_input', 1080), []],
    ['SD through V4L2', source('v4l2_input', 480), [`warning | matrix-mismatch | ${lut}`]],
    ['with no picture', source('v4l2_input', undefined), []],
    ["SD with the script's filter", source('v4l2_input', 480, filter('studioswing_matrix')), []],
    [
      'SD with a LUT from the zip',
      source('v4l2_input', 480, filter('clut_filter', { image_path: 'C:/luts/undo-bt601-read-as-bt709.cube' })),
      [],
    ],
    [
      'SD with the filter off',
      source('v4l2_input', 480, filter('studioswing_matrix', {}, false)),
      [`warning | matrix-mismatch | ${lut}`],
    ],
    [
      'SD on Windows',
      source('dshow_input', 576),
      ['warning | matrix-mismatch | "In" > Properties > Color Space: Default becomes Rec. 601'],
    ],
    ['SD on Windows, told so', source('dshow_input', 576, { settings: { color_space: '601' } }), []],
    [
      'HD forced to 601',
      source('decklink-input', 1080, { settings: { color_space: 1 } }),
      ['warning | matrix-mismatch | "In" > Properties > Color Space: Rec. 601 becomes Rec. 709'],
    ],
    ['HDR on Windows', source('dshow_input', 576, { settings: { color_space: '2100PQ' } }), []],
    ['SD from a device that OBS asks', source('av_capture_input', 480, { settings: { color_space: -1 } }), []],
    [
      'forced to Full',
      source('dshow_input', 1080, { settings: { color_range: 'full' } }),
      ['warning | range-compressed | "In" > Properties > Color Range: Full becomes Limited'],
    ],
    ['SD in MJPEG on Windows', source('dshow_input', 480, { settings: { video_format: 400 } }), []],
    [
      'HD in MJPEG, set as JPEG is',
      source('dshow_input', 1080, { settings: { video_format: 400, color_space: '601', color_range: 'full' } }),
      [],
    ],
    [
      'SD in MJPEG through V4L2, set to Full',
      source('v4l2_input', 480, { settings: { pixelformat: Buffer.from('MJPG').readUInt32LE(), color_range: 2 } }),
      [`warning | matrix-mismatch | ${lut}`],
    ],
    ['a tagged SD file', media('a.mkv', { colour: 'bt601' }), []],
    ['an untagged SD file', media('a.mkv', {}), [`warning | matrix-mismatch | ${lut}`]],
    ['an untagged RGB file', media('a.mkv', { pixelFormat: 'rgb24' }), []],
    [
      'a Y4M file, whose tag OBS cannot see',
      media('a.Y4M', { colour: 'bt601', height: 720 }),
      [`error | matrix-mismatch | ${lut}`],
    ],
    [
      'a full-range file forced to Limited',
      media('a.mkv', { colour: 'jpeg' }, { color_range: 1 }),
      ['error | range-expanded | "In" > Properties > YUV Color Range: Limited becomes Full'],
    ],
  ])('%s', (_, given, expected) => {
    expect(summary(judgeSource(given))).toEqual(expected);
  });

  test('is changed to the value that its own kind stores', () => {
    const changed = (given: Source) => judgeSource(given).findings[0].change;
    expect(changed(source('dshow_input', 576))).toMatchObject({ key: 'color_space', from: 'default', to: '601' });
    expect(changed(source('av_capture_input', 720, { settings: { video_range: 2 } }))).toMatchObject({
      key: 'video_range',
      from: 2,
      to: 1,
    });
  });
});
