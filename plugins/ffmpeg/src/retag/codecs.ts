// What each codec's headers can say about colour, and the bitstream filter that rewrites them.

import { type ColourTags, type Siting, tagsToFfmpeg, tagsToH273 } from '@studioswing/core';
import { sitingNames } from '@studioswing/core/internal';
import { type FilterOptions, printFilter } from '../graph/filter.js';

export interface WantedTags extends ColourTags {
  /** Absent unless it is to be set. */
  readonly siting?: Siting;
}

export interface Codec {
  /** For people to read. */
  readonly title: string;
  /** The same colours, in the only code points that the codec has for them. */
  readonly respell?: (tags: WantedTags) => WantedTags;
  /** The sitings that its headers can state. */
  readonly sitings: readonly Siting[];
  readonly bitstreamFilter: (tags: WantedTags) => string;
}

/** H.264, HEVC and MPEG-2 share these. A tag that is not known is left as it is. */
function codePoints(tags: ColourTags, primariesOption = 'colour_primaries'): FilterOptions {
  const codes = tagsToH273(tags);
  const known = (tag: 'matrix' | 'primaries' | 'transfer'): number | undefined =>
    tags[tag] === 'unknown' ? undefined : codes[tag];
  return {
    [primariesOption]: known('primaries'),
    transfer_characteristics: known('transfer'),
    matrix_coefficients: known('matrix'),
  };
}

/** The video usability information of H.264 Annex E, which HEVC has too. */
function withVui(title: string, filter: string): Codec {
  return {
    title,
    sitings: sitingNames.names,
    bitstreamFilter: (tags) =>
      printFilter(filter, {
        ...codePoints(tags),
        video_full_range_flag: tagsToH273(tags).fullRange,
        chroma_sample_loc_type: tags.siting && sitingNames.names.indexOf(tags.siting),
      }),
  };
}

const av1Sitings: Partial<Record<Siting, string>> = { left: 'vertical', topleft: 'colocated' };

/** VP9 §7.2.2 has one field, which decoders take for the matrix. */
const vp9Spaces: Partial<Record<string, string>> = {
  'bt601-625': 'bt601',
  'bt601-525': 'smpte170',
  bt709: 'bt709',
  smpte240m: 'smpte240',
  bt2020: 'bt2020',
};

/** SMPTE RDD 36 allows these. Any other is written as unknown, so that the stream does not contradict the container. */
const proresTags = {
  color_space: ['bt709', 'smpte170m', 'bt2020nc'],
  color_primaries: ['bt709', 'bt470bg', 'smpte170m', 'bt2020', 'smpte431', 'smpte432'],
  color_transfer: ['bt709', 'smpte2084', 'arib-std-b67'],
};

function proresFilter(tags: ColourTags): string {
  const allowed = (tag: keyof typeof proresTags): string =>
    proresTags[tag].find((name) => name === tagsToFfmpeg(tags)[tag]) ?? 'unknown';
  return printFilter('prores_metadata', {
    colorspace: allowed('color_space'),
    color_primaries: allowed('color_primaries'),
    color_trc: allowed('color_transfer'),
  });
}

/** By FFmpeg's name. */
export const codecs: Readonly<Partial<Record<string, Codec>>> = {
  h264: withVui('H.264', 'h264_metadata'),
  hevc: withVui('HEVC', 'hevc_metadata'),
  mpeg2video: {
    title: 'MPEG-2',
    sitings: ['left'],
    bitstreamFilter: (tags) => printFilter('mpeg2_metadata', codePoints(tags)),
  },
  vp9: {
    title: 'VP9',
    sitings: [],
    bitstreamFilter: (tags) =>
      printFilter('vp9_metadata', { color_space: vp9Spaces[tags.matrix], color_range: tagsToH273(tags).fullRange }),
  },
  av1: {
    title: 'AV1',
    sitings: Object.keys(av1Sitings) as Siting[],
    bitstreamFilter: (tags) =>
      printFilter('av1_metadata', {
        ...codePoints(tags, 'color_primaries'),
        color_range: tagsToH273(tags).fullRange,
        chroma_sample_position: tags.siting && av1Sitings[tags.siting],
      }),
  },
  prores: {
    title: 'ProRes',
    respell: (tags) => ({
      ...tags,
      matrix: tags.matrix === 'bt601-625' ? 'bt601-525' : tags.matrix,
      transfer: ['bt601', 'bt2020-10', 'bt2020-12'].includes(tags.transfer) ? 'bt709' : tags.transfer,
    }),
    sitings: [],
    bitstreamFilter: proresFilter,
  },
};
