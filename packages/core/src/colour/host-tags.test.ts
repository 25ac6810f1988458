import { describe, expect, it } from 'vitest';
import {
  tagsFromFfmpeg,
  tagsFromGstreamer,
  tagsFromH273,
  tagsFromWebCodecs,
  tagsToFfmpeg,
  tagsToGstreamer,
  tagsToH273,
  tagsToWebCodecs,
} from './host-tags.js';
import { namedColour } from './named-colours.js';
import { type ColourTags, matrixSpellings, primariesSpellings, transferSpellings, untagged } from './tags.js';

describe.each([
  { name: 'bt601-625', h273: [5, 6, 5], words: ['bt470bg', 'smpte170m', 'bt470bg'], gstreamer: '2:4:16:3' },
  { name: 'bt601-525', h273: [6, 6, 6], words: ['smpte170m', 'smpte170m', 'smpte170m'], gstreamer: 'bt601' },
  { name: 'bt709', h273: [1, 1, 1], words: ['bt709', 'bt709', 'bt709'], gstreamer: 'bt709' },
  { name: 'srgb', h273: [1, 13, 1], words: ['bt709', 'iec61966-2-1', 'bt709'], gstreamer: '2:3:7:1' },
] as const)('$name', ({ name, h273, words: [primaries, transfer, matrix], gstreamer }) => {
  const tags: ColourTags = { ...namedColour(name, 0), range: 'limited' };

  it('is spelled as each host spells it, and read back', () => {
    const spelled = [
      { primaries: h273[0], transfer: h273[1], matrix: h273[2], fullRange: false },
      { color_primaries: primaries, color_transfer: transfer, color_space: matrix, color_range: 'tv' },
      gstreamer,
      { primaries, transfer, matrix, fullRange: false },
    ] as const;
    expect([tagsToH273(tags), tagsToFfmpeg(tags), tagsToGstreamer(tags), tagsToWebCodecs(tags)]).toEqual(spelled);
    const read = [
      tagsFromH273(spelled[0]),
      tagsFromFfmpeg(spelled[1]),
      tagsFromGstreamer(spelled[2]),
      tagsFromWebCodecs(spelled[3]),
    ];
    expect(read).toEqual([tags, tags, tags, tags]);
  });
});

it('keeps every value of every tag through H.273 and FFmpeg', () => {
  const tables = { matrix: matrixSpellings, primaries: primariesSpellings, transfer: transferSpellings };
  for (const [tag, table] of Object.entries(tables)) {
    for (const value of Object.keys(table)) {
      const tags = { ...untagged, [tag]: value };
      expect([tagsFromH273(tagsToH273(tags)), tagsFromFfmpeg(tagsToFfmpeg(tags))]).toEqual([tags, tags]);
    }
  }
});

it('leaves an absent or reserved tag unknown', () => {
  const read = [
    tagsFromH273({ primaries: 2, transfer: 0, matrix: 3 }),
    tagsFromFfmpeg({ color_space: 'reserved', color_range: 'unknown' }),
    tagsFromGstreamer(),
    tagsFromGstreamer('0:0:0:0'),
    tagsFromWebCodecs({ matrix: null, fullRange: null }),
  ];
  expect(read).toEqual(read.map(() => untagged));
});
