import { StudioswingError, tagsFromFfmpeg, type VideoFormat } from '@studioswing/core';
import { pixelFormatNames } from '@studioswing/core/internal';

/** An option among a user's FFmpeg arguments: `-c:v libx264` is `c` for the streams `v`, with a value. */
interface UserOption {
  readonly typed: string;
  readonly name: string;
  /** `v`, `a` or `s`. It is empty for an option that names no kind of stream. */
  readonly streams: string;
  readonly value: string;
}

/** FFmpeg's older names, and what each is short for. */
const shorthands: Partial<Record<string, string>> = {
  vcodec: 'c:v',
  acodec: 'c:a',
  scodec: 'c:s',
  vf: 'filter:v',
  af: 'filter:a',
  vb: 'b:v',
  ab: 'b:a',
  aq: 'q:a',
  ar: 'ar:a',
  ac: 'ac:a',
};

export function userOptions(args: readonly string[]): UserOption[] {
  return args.flatMap((typed, index) => {
    if (!/^-\/?[a-z]/i.test(typed)) return [];
    const bare = typed.replace(/^-\/?/, '');
    const [name, streams = ''] = (shorthands[bare] ?? bare).replace(/^codec\b/, 'c').split(':');
    return [
      { typed, name, streams: /^[vas]$/i.test(streams) ? streams.toLowerCase() : '', value: args[index + 1] ?? '' },
    ];
  });
}

/** The last of the named options that applies to a kind of stream. */
export function findOption(args: readonly string[], names: RegExp, kind: 'v' | 'a' | 's'): UserOption | undefined {
  return userOptions(args)
    .filter(({ name, streams }) => names.test(name) && [kind, ''].includes(streams))
    .at(-1);
}

const useFilter = 'To filter as well, run FFmpeg yourself with the graph that "studioswing filter convert" prints.';
const useTo = 'Use --to, which converts the pixels as well, or "studioswing retag" to change only the tags.';
const useRange = 'Use --range, which converts the pixels as well, or "studioswing retag" to change only the tag.';

function namesPixelFormat(value: string, { pixelFormat, range }: VideoFormat): boolean {
  return pixelFormatNames.find(range === 'full' ? value.replace(/^yuvj/, 'yuv') : value) === pixelFormat;
}

/** Options that set part of the format: the remedy, and whether a value says what the format says already. */
const formatOptions: Partial<Record<string, readonly [string, (value: string, format: VideoFormat) => boolean]>> = {
  pix_fmt: ['Use --pix-fmt.', namesPixelFormat],
  colorspace: [useTo, (color_space, format) => tagsFromFfmpeg({ color_space }).matrix === format.matrix],
  color_primaries: [
    useTo,
    (color_primaries, format) => tagsFromFfmpeg({ color_primaries }).primaries === format.primaries,
  ],
  color_trc: [useTo, (color_transfer, format) => tagsFromFfmpeg({ color_transfer }).transfer === format.transfer],
  color_range: [useRange, (color_range, format) => tagsFromFfmpeg({ color_range }).range === format.range],
  chroma_sample_location: ['Use --siting.', (value, format) => value === format.siting],
  field_order: ['Use --from-scan.', () => false],
  top: ['Use --from-scan.', () => false],
};

/** The keys by which encoders' parameter lists and the `*_metadata` bitstream filters set the tags. */
const privateKeys: readonly (readonly [RegExp, string])[] = [
  [/(^|[:=,])(fullrange|range|color[-_]range|video_full_range_flag)=/, useRange],
  [/(^|[:=,])(chromaloc|chroma[-_]sample[-_]\w+)=/, 'Use --siting.'],
  [
    /(^|[:=,])(colorprim|transfer|colormatrix|colorspace|color_(space|trc)|colou?r[-_]primaries|transfer[-_]characteristics|matrix[-_]coefficients)=/,
    useTo,
  ],
];

function remedyFor({ name, value }: UserOption, format: VideoFormat): string | undefined {
  if (/^(filter|filter_script|filter_complex|filter_complex_script|lavfi|s|target)$/.test(name)) return useFilter;
  if (name === 'c' && value === 'copy') {
    return 'To copy sound, use -c:a copy. To change only the tags, use "studioswing retag".';
  }
  if (/(params|opts|^bsf|^vbsf)$/.test(name)) return privateKeys.find(([keys]) => keys.test(value))?.[1];
  const [remedy, agrees] = formatOptions[name] ?? [];
  return agrees?.(value, format) ? undefined : remedy;
}

/** Refuses an argument that would have FFmpeg change the pictures, or tag them as what they are not. */
export function checkUserArgs(args: readonly string[], format: VideoFormat): void {
  for (const option of userOptions(args).filter(({ streams }) => streams === 'v' || streams === '')) {
    const remedy = remedyFor(option, format);
    if (remedy === undefined) continue;
    const problem = `"${option.typed} ${option.value}" would have FFmpeg change the colours or contradict their tags.`;
    throw new StudioswingError('invalid-option', problem, remedy);
  }
}
