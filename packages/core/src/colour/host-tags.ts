import {
  type ColourTags,
  matrixSpellings,
  primariesSpellings,
  rangeSpellings,
  type Spellings,
  transferSpellings,
  untagged,
} from './tags.js';

type Host = keyof Spellings;
type Spelled<Value> = Partial<Record<keyof ColourTags, Value>>;

const tables: Record<keyof ColourTags, Record<string, Spellings | undefined>> = {
  matrix: matrixSpellings,
  range: rangeSpellings,
  primaries: primariesSpellings,
  transfer: transferSpellings,
};
const tagNames = Object.keys(tables) as (keyof ColourTags)[];

function read(host: Host, spelled: Spelled<unknown>): ColourTags {
  const nameOf = (tag: keyof ColourTags): string | undefined =>
    Object.keys(tables[tag]).find((name) => spelled[tag] !== undefined && tables[tag][name]?.[host] === spelled[tag]);
  return { ...untagged, ...Object.fromEntries(tagNames.map((tag) => [tag, nameOf(tag) ?? 'unknown'])) };
}

function spell<H extends Host>(host: H, tags: ColourTags): Spelled<Spellings[H]> {
  return Object.fromEntries(tagNames.map((tag) => [tag, tables[tag][tags[tag]]?.[host]]));
}

/** H.273 code points. 2 is "unspecified"; the range flag has no such value, so it may be absent. */
export interface H273Tags {
  readonly primaries: number;
  readonly transfer: number;
  readonly matrix: number;
  readonly fullRange?: boolean;
}

const h273Unspecified = 2;

/** The tags that some H.273 code points stand for. One that is unspecified or reserved is `unknown`. */
export function tagsFromH273({ fullRange, ...codes }: H273Tags): ColourTags {
  return read('h273', { ...codes, range: fullRange === undefined ? undefined : Number(fullRange) });
}

/** The tags as H.273 code points, where 2 is unspecified. */
export function tagsToH273(tags: ColourTags): H273Tags {
  const { primaries = h273Unspecified, transfer = h273Unspecified, matrix = h273Unspecified } = spell('h273', tags);
  return { primaries, transfer, matrix, ...(tags.range !== 'unknown' && { fullRange: tags.range === 'full' }) };
}

/** The tags as `ffprobe` prints them, which is also how the `setparams` filter takes them. */
export interface FfmpegTags {
  readonly color_space: string;
  readonly color_range: string;
  readonly color_primaries: string;
  readonly color_transfer: string;
}

/** Names that FFmpeg's options take, or its older releases print, in place of those in the tables. */
const ffmpegSynonyms: Partial<Record<string, string>> = {
  rgb: 'gbr',
  gamma22: 'bt470m',
  gamma28: 'bt470bg',
  'jedec-p22': 'ebu3213',
  mpeg: 'tv',
  jpeg: 'pc',
};

/** The tags of a stream as ffprobe prints it. One that is absent or not known is `unknown`. */
export function tagsFromFfmpeg(stream: Partial<FfmpegTags>): ColourTags {
  const { color_space, color_range, color_primaries, color_transfer } = stream;
  const [matrix, range, primaries, transfer] = [color_space, color_range, color_primaries, color_transfer].map(
    (name = '') => ffmpegSynonyms[name] ?? name,
  );
  return read('ffmpeg', { matrix, range, primaries, transfer });
}

/** The tags by FFmpeg's names, under the keys that ffprobe prints. */
export function tagsToFfmpeg(tags: ColourTags): FfmpegTags {
  const { matrix = 'unknown', range = 'unknown', primaries = 'unknown', transfer = 'unknown' } = spell('ffmpeg', tags);
  return { color_space: matrix, color_range: range, color_primaries: primaries, color_transfer: transfer };
}

/** GStreamer's `bt601` has 525-line primaries, whatever the height. The 625-line colorimetry has no name. */
const gstreamerColorimetries: Partial<Record<string, string>> = {
  bt601: '2:4:16:4',
  bt709: '2:3:5:1',
  smpte240m: '2:5:6:5',
  sRGB: '1:1:7:1',
  bt2020: '2:6:11:7',
  'bt2020-10': '2:6:13:7',
  'bt2100-pq': '2:6:14:7',
  'bt2100-hlg': '2:6:15:7',
};

/** Reads the `colorimetry` field of caps: a name, or `range:matrix:transfer:primaries`. */
export function tagsFromGstreamer(colorimetry = ''): ColourTags {
  const numbers = gstreamerColorimetries[colorimetry] ?? colorimetry;
  const [range, matrix, transfer, primaries] = numbers.split(':').map(Number);
  const tags = read('gstreamer', { range, matrix, transfer, primaries });
  // GStreamer has one number for both BT.601 matrices.
  return tags.matrix === 'bt601-625' && tags.primaries === 'bt601-525' ? { ...tags, matrix: 'bt601-525' } : tags;
}

/** The `colorimetry` field, by name where it has one: GStreamer compares these strings as text. */
export function tagsToGstreamer(tags: ColourTags): string {
  const { range = 0, matrix = 0, transfer = 0, primaries = 0 } = spell('gstreamer', tags);
  const numbers = [range, matrix, transfer, primaries].join(':');
  return Object.keys(gstreamerColorimetries).find((name) => gstreamerColorimetries[name] === numbers) ?? numbers;
}

/** A WebCodecs `VideoColorSpaceInit`. */
export interface WebCodecsTags {
  readonly matrix?: string | null;
  readonly primaries?: string | null;
  readonly transfer?: string | null;
  readonly fullRange?: boolean | null;
}

/** The tags of a `VideoColorSpace`. */
export function tagsFromWebCodecs({ matrix, primaries, transfer, fullRange }: WebCodecsTags): ColourTags {
  const tags = read('webCodecs', { matrix, primaries, transfer });
  return typeof fullRange === 'boolean' ? { ...tags, range: fullRange ? 'full' : 'limited' } : tags;
}

/** The tags as a `VideoColorSpaceInit`, with null for one that WebCodecs has no name for. */
export function tagsToWebCodecs(tags: ColourTags): WebCodecsTags {
  // WebCodecs has no name for BT.2020's transfer, which is BT.709's curve.
  const named: ColourTags = tags.transfer.startsWith('bt2020') ? { ...tags, transfer: 'bt709' } : tags;
  const { matrix = null, primaries = null, transfer = null } = spell('webCodecs', named);
  return { matrix, primaries, transfer, fullRange: tags.range === 'unknown' ? null : tags.range === 'full' };
}
