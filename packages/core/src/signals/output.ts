import { StudioswingError } from '../error.js';
import type { Size } from '../format/geometry.js';
import { guessStandardByHeight } from '../format/guess.js';
import { isSubsampled, type PixelFormat, pixelFormatNames, pixelFormats } from '../format/pixel-formats.js';
import { scanNames } from '../format/siting.js';
import { describeFormat, type Fraction, type VideoFormat, videoFormat } from '../format/video-format.js';
import { checkRate } from '../input-limits.js';
import { ratio } from '../maths/ratio.js';
import { planConversion, type TargetOptions } from '../plan/conversion.js';
import { plan } from '../plan/planner.js';
import { findPicture } from '../systems/lines.js';
import { aspectNames, systemFormat } from '../systems/system-format.js';
import { type StoredPicture, type System, systems, videoSystem } from '../systems/systems.js';
import type { Signal } from './signal.js';

/** The options of `studioswing generate`. The default is 8-bit limited-range 4:2:2 in the system's own colour. */
export interface SignalOptions extends TargetOptions {
  /** The default is `625` for BT.801's signals, and `1080p25` for the rest. */
  readonly system?: string;
  /** A size that is not the system's own has square pixels. With no system it is progressive, at 25 frames a second. */
  readonly size?: Size;
  readonly rate?: Fraction;
  /** `progressive`, `tff` or `bff`. At 720x480 `bff` chooses DV's lines. */
  readonly scan?: string;
  /** The picture's shape: `4:3` or `16:9`. */
  readonly aspect?: string;
  /** Adds a steady 1 kHz line-up tone. */
  readonly tone?: boolean;
}

/** What is to be made. */
export interface SignalOutput {
  readonly format: VideoFormat;
  readonly rate: Fraction;
  /** Present when the picture is one of a system's own. */
  readonly raster?: { readonly system: System; readonly picture: StoredPicture };
  /** The format in which the shapes are drawn. Where it is not `format`, a conversion follows. */
  readonly canvas: VideoFormat;
}

function chooseSystem({ name, systems: defined }: Signal, { system, size }: SignalOptions): System {
  if (!defined) return videoSystem(system ?? '1080p25');
  const asked = system === undefined ? defined.map(videoSystem) : [videoSystem(system)];
  const chosen = asked.find((each) => defined.includes(each.name) && (!size || findPicture(each, size)));
  if (chosen) return chosen;

  const places = systems
    .filter((each) => defined.includes(each.name))
    .map(({ name, width, pictures }) => {
      return `${name} (${[...new Set(pictures.map(({ height }) => `${width}x${height}`))].join(' or ')})`;
    });
  const request = [system && `in ${system}`, size && `at ${size.width}x${size.height}`].filter(Boolean).join(' ');
  throw new StudioswingError(
    'unsupported',
    `${name} is not defined ${request}.`,
    `It is defined in ${places.join(' and ')}. The patterns, such as bars and multiburst, take any system and size.`,
  );
}

function freeSampleAspect({ width, height }: Size, aspect: string | undefined): Fraction {
  if (aspect === undefined) return { num: 1, den: 1 };
  const [across, down] = aspectNames.parse(aspect, '--aspect').split(':').map(Number);
  const { num, den } = ratio(across * height, down * width);
  return { num: Number(num), den: Number(den) };
}

/** The picture as a studio would carry it, before the options that choose its coding. */
function studioPicture(signal: Signal, options: SignalOptions): Omit<SignalOutput, 'canvas'> {
  const system = chooseSystem(signal, options);
  const usual = systemFormat(system);
  const { width, height } = videoFormat({ ...usual, ...options.size });
  const scan = options.scan === undefined ? undefined : scanNames.parse(options.scan, '--scan');
  const { rate = system.frameRate, aspect } = options;
  checkRate(rate, '--rate');

  const picture = findPicture(system, { width, height, scan }) ?? findPicture(system, { width, height });
  if (picture) {
    const format = { ...systemFormat(system, { picture, aspect }), ...(scan && { scan }) };
    return { format, rate, raster: { system, picture } };
  }
  const format = videoFormat({
    width,
    height,
    pixelFormat: usual.pixelFormat,
    colour: options.system === undefined ? guessStandardByHeight(height)[0] : system.colour,
    range: usual.range,
    siting: usual.siting,
    scan: scan ?? usual.scan,
    sampleAspect: freeSampleAspect({ width, height }, aspect),
  });
  return { format, rate };
}

function is422(pixelFormat: PixelFormat): boolean {
  return pixelFormats[pixelFormat].subsampling.join() === '2,1';
}

function nativeCanvas(signal: Signal, studio: VideoFormat, format: VideoFormat): VideoFormat {
  const asStudio = { ...format, pixelFormat: studio.pixelFormat };
  if (is422(format.pixelFormat) && plan(studio, asStudio).steps.length === 0) return format;
  if (signal.native === 'convertible') return studio;
  throw new StudioswingError(
    'unsupported',
    `${signal.name} is a pattern of 4:2:2 words, which would not survive as ${describeFormat(format)}.`,
    `It is defined in limited range, sited left, in the system's own colour, as ${pixelFormatNames.names.filter(is422).join(', ')}.`,
  );
}

function fullChromaCanvas(format: VideoFormat): VideoFormat {
  const layout = pixelFormats[format.pixelFormat];
  if (!isSubsampled(layout)) return format;
  const pixelFormat = pixelFormatNames.parse(`yuv444p${layout.depth === 8 ? '' : layout.depth}`, 'pixelFormat');
  return { ...format, pixelFormat, siting: 'unknown' };
}

/** Applies the options to a signal. Asking for it where it is not defined is an error that says where it is. */
export function signalOutput(signal: Signal, options: SignalOptions): SignalOutput {
  const { format: studio, ...timing } = studioPicture(signal, options);
  const { pixFmt, to, range, siting } = options;
  const format = planConversion(studio, { pixFmt, to, range, siting }).to;
  if (signal.native) return { ...timing, format, canvas: nativeCanvas(signal, studio, format) };
  return { ...timing, format, canvas: signal.filterChroma ? fullChromaCanvas(format) : format };
}
