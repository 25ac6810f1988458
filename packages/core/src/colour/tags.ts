/** How one value of a tag is spelled in each host. A host that has no spelling for it is left out. */
export interface Spellings {
  readonly h273: number;
  readonly ffmpeg: string;
  /** The value of GStreamer's own enum, as written in a `range:matrix:transfer:primaries` string. */
  readonly gstreamer?: number;
  readonly webCodecs?: string;
}

/** H.273 Table 4. The two BT.601 entries are one matrix under two numbers; both are kept so that tags survive. */
export const matrixSpellings = {
  rgb: { h273: 0, ffmpeg: 'gbr', gstreamer: 1, webCodecs: 'rgb' },
  bt709: { h273: 1, ffmpeg: 'bt709', gstreamer: 3, webCodecs: 'bt709' },
  fcc: { h273: 4, ffmpeg: 'fcc', gstreamer: 2 },
  'bt601-625': { h273: 5, ffmpeg: 'bt470bg', gstreamer: 4, webCodecs: 'bt470bg' },
  'bt601-525': { h273: 6, ffmpeg: 'smpte170m', gstreamer: 4, webCodecs: 'smpte170m' },
  smpte240m: { h273: 7, ffmpeg: 'smpte240m', gstreamer: 5 },
  ycgco: { h273: 8, ffmpeg: 'ycgco' },
  bt2020: { h273: 9, ffmpeg: 'bt2020nc', gstreamer: 6, webCodecs: 'bt2020-ncl' },
  'bt2020-cl': { h273: 10, ffmpeg: 'bt2020c' },
  smpte2085: { h273: 11, ffmpeg: 'smpte2085' },
  'derived-ncl': { h273: 12, ffmpeg: 'chroma-derived-nc' },
  'derived-cl': { h273: 13, ffmpeg: 'chroma-derived-c' },
  ictcp: { h273: 14, ffmpeg: 'ictcp' },
} as const satisfies Record<string, Spellings>;

/** H.273 Table 2. */
export const primariesSpellings = {
  bt709: { h273: 1, ffmpeg: 'bt709', gstreamer: 1, webCodecs: 'bt709' },
  bt470m: { h273: 4, ffmpeg: 'bt470m', gstreamer: 2 },
  'bt601-625': { h273: 5, ffmpeg: 'bt470bg', gstreamer: 3, webCodecs: 'bt470bg' },
  'bt601-525': { h273: 6, ffmpeg: 'smpte170m', gstreamer: 4, webCodecs: 'smpte170m' },
  smpte240m: { h273: 7, ffmpeg: 'smpte240m', gstreamer: 5 },
  film: { h273: 8, ffmpeg: 'film', gstreamer: 6 },
  bt2020: { h273: 9, ffmpeg: 'bt2020', gstreamer: 7, webCodecs: 'bt2020' },
  xyz: { h273: 10, ffmpeg: 'smpte428', gstreamer: 9 },
  'dci-p3': { h273: 11, ffmpeg: 'smpte431', gstreamer: 10 },
  'display-p3': { h273: 12, ffmpeg: 'smpte432', gstreamer: 11, webCodecs: 'smpte432' },
  ebu3213: { h273: 22, ffmpeg: 'ebu3213', gstreamer: 12 },
} as const satisfies Record<string, Spellings>;

/** H.273 Table 3. `bt709`, `bt601` and the two `bt2020` entries are one curve under four numbers. */
export const transferSpellings = {
  bt709: { h273: 1, ffmpeg: 'bt709', gstreamer: 5, webCodecs: 'bt709' },
  gamma22: { h273: 4, ffmpeg: 'bt470m', gstreamer: 4 },
  gamma28: { h273: 5, ffmpeg: 'bt470bg', gstreamer: 8 },
  bt601: { h273: 6, ffmpeg: 'smpte170m', gstreamer: 16, webCodecs: 'smpte170m' },
  smpte240m: { h273: 7, ffmpeg: 'smpte240m', gstreamer: 6 },
  linear: { h273: 8, ffmpeg: 'linear', gstreamer: 1, webCodecs: 'linear' },
  log100: { h273: 9, ffmpeg: 'log100', gstreamer: 9 },
  log316: { h273: 10, ffmpeg: 'log316', gstreamer: 10 },
  xvycc: { h273: 11, ffmpeg: 'iec61966-2-4' },
  bt1361: { h273: 12, ffmpeg: 'bt1361e' },
  srgb: { h273: 13, ffmpeg: 'iec61966-2-1', gstreamer: 7, webCodecs: 'iec61966-2-1' },
  'bt2020-10': { h273: 14, ffmpeg: 'bt2020-10', gstreamer: 13 },
  'bt2020-12': { h273: 15, ffmpeg: 'bt2020-12', gstreamer: 11 },
  pq: { h273: 16, ffmpeg: 'smpte2084', gstreamer: 14, webCodecs: 'pq' },
  smpte428: { h273: 17, ffmpeg: 'smpte428' },
  hlg: { h273: 18, ffmpeg: 'arib-std-b67', gstreamer: 15, webCodecs: 'hlg' },
} as const satisfies Record<string, Spellings>;

/** H.273's number is its VideoFullRangeFlag. */
export const rangeSpellings = {
  limited: { h273: 0, ffmpeg: 'tv', gstreamer: 2 },
  full: { h273: 1, ffmpeg: 'pc', gstreamer: 1 },
} as const satisfies Record<string, Spellings>;

/** How Y'CbCr is made from R'G'B'; or `rgb` where it is not. */
export type Matrix = keyof typeof matrixSpellings;
/** The colours of red, green, blue and white. */
export type Primaries = keyof typeof primariesSpellings;
/** The curve between light and signal. */
export type Transfer = keyof typeof transferSpellings;
/** Whether black and white are 16 and 235, in 8-bit terms, or the lowest and the highest code. */
export type Range = keyof typeof rangeSpellings;

/** How codes stand for R'G'B'. */
export interface Coding {
  readonly matrix: Matrix | 'unknown';
  readonly range: Range | 'unknown';
}

/** What light that R'G'B' stands for. */
export interface Light {
  readonly primaries: Primaries | 'unknown';
  readonly transfer: Transfer | 'unknown';
}

/** The four colour tags. An absent one is `unknown`. */
export interface ColourTags extends Coding, Light {}

/** The colour tags in each of the two places where a file may keep them. A place that it lacks is absent. */
export interface StoredTags {
  readonly container?: ColourTags;
  /** In the coded video itself. */
  readonly stream?: ColourTags;
}

export const untagged: ColourTags = { matrix: 'unknown', range: 'unknown', primaries: 'unknown', transfer: 'unknown' };

export function isHdr({ transfer }: Light): boolean {
  return transfer === 'pq' || transfer === 'hlg';
}
