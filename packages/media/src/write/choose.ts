import {
  type Conversion,
  type ConvertOptions,
  type PixelFormat,
  pixelFormats,
  planConversion,
  StudioswingError,
  type VideoFormat,
} from '@studioswing/core';
import { pixelFormatNames, y4mPixelFormats } from '@studioswing/core/internal';
import { outputName } from '../io/output.js';
import { isDevice } from '../io/staging.js';
import { extensionOf, rawExtensions } from '../read/open.js';
import type { Destination, StoreOptions } from './destination.js';
import { holdSameSamples, nearestFormat } from './nearest-format.js';
import { plainDestination } from './plain-files.js';

type Options = StoreOptions & ConvertOptions;

function askedFormat({ pixFmt }: Options): PixelFormat | undefined {
  return pixFmt === undefined ? undefined : pixelFormatNames.parse(pixFmt, '--pix-fmt');
}

/** The kind of file that `path` is, unless FFmpeg has to write it. */
function plainContainer(path: string, options: Options): StoreOptions['container'] {
  const { container, ffmpegArgs = [] } = options;
  const extension = extensionOf(path);
  const named = rawExtensions.includes(extension)
    ? 'raw'
    : (['y4m', 'png'] as const).find((kind) => extension === `.${kind}`);
  const plain = container ?? named;
  if (plain && ffmpegArgs.length > 0) {
    const problem = `${outputName(path)} is written without FFmpeg, so "${ffmpegArgs.join(' ')}" would do nothing.`;
    throw new StudioswingError(
      'invalid-option',
      problem,
      'Leave out those arguments, or write a container such as .mkv.',
    );
  }
  if (plain || ffmpegArgs.length > 0 || !(path === '-' || (isDevice(path) && extension === ''))) return plain;
  const asked = askedFormat(options);
  return asked === undefined || y4mPixelFormats.includes(asked) ? 'y4m' : 'raw';
}

async function chooseDestination(path: string, wanted: PixelFormat, options: Options): Promise<Destination> {
  const plain = plainContainer(path, options);
  if (plain) return plainDestination(path, plain);
  return (await import('./ffmpeg-destination.js')).ffmpegDestination(path, wanted, options);
}

/** A raw file's extension says which family of pixels its reader will expect. */
function impliedByRawName(path: string, wanted: PixelFormat): PixelFormat | undefined {
  const isRgb = pixelFormats[wanted].family === 'rgb';
  return extensionOf(path) === (isRgb ? '.yuv' : '.rgb') ? (isRgb ? 'yuv444p' : 'rgb24') : undefined;
}

export interface Storage {
  readonly destination: Destination;
  /** The caller's options, with what the file demands in place of what they leave open. */
  readonly options: ConvertOptions & { readonly pixFmt: PixelFormat };
  /** Plans the way from the frames' format to the stored one. */
  plan(): Conversion;
}

/** Has FFmpeg asked about the likely encoder while the input is being opened. A failure is left for `chooseStorage`. */
export async function anticipateStorage(path: string, options: Options): Promise<void> {
  await chooseDestination(path, 'yuv420p', options).catch(() => undefined);
}

/** Settles what kind of file `path` is, and which pixel format it stores frames of `format` in. */
export async function chooseStorage(path: string, format: VideoFormat, options: Options): Promise<Storage> {
  const asked = askedFormat(options);
  const wanted = asked ?? format.pixelFormat;
  const destination = await chooseDestination(path, wanted, options);

  const { name, implied = {} } = destination;
  const preferred = asked ?? (implied.pixFmt as PixelFormat | undefined) ?? impliedByRawName(path, wanted) ?? wanted;
  const pixFmt = nearestFormat(preferred, destination.pixelFormats);
  if (asked && !holdSameSamples(asked, pixFmt)) {
    const remedy = `Choose --pix-fmt from ${destination.pixelFormats.join(', ')}; or write another kind of file.`;
    throw new StudioswingError(
      'unsupported',
      `${outputName(path)} cannot hold ${asked}: ${name} has no such format.`,
      remedy,
    );
  }
  if (pixFmt !== wanted) {
    const remark = holdSameSamples(wanted, pixFmt) ? 'which holds the same samples' : '--pix-fmt chooses another';
    options.onNote?.(`${outputName(path)} takes ${pixFmt} in place of ${wanted} (${remark})`);
  }
  const settled = { ...options, to: options.to ?? implied.to, siting: options.siting ?? implied.siting, pixFmt };
  return { destination, options: settled, plan: () => planConversion(format, settled) };
}
