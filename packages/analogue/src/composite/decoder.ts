import {
  createFrame,
  findPicture,
  type Fraction,
  type Frame,
  type Size,
  type StoredPicture,
  StudioswingError,
  type System,
  systemFormat,
} from '@studioswing/core';
import { type CaptureOptions, type CaptureSource, openCapture } from '../capture/capture.js';
import { sum } from '../dsp/arithmetic.js';
import { createFitter } from '../picture/fitter.js';
import { placePicture } from '../picture/placement.js';
import { Planes } from '../picture/planes.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { readFrames } from '../sync/read-frames.js';
import { createDemodulator, type ReceiverOptions } from './demodulator.js';
import { checkRaster, identifyStandard } from './identify.js';
import { checkedNumbers } from './limits.js';
import { compositeNames, type CompositeStandard } from './standards.js';

/** The options of `studioswing composite decode`. */
export interface CompositeDecodeOptions extends CaptureOptions, ReceiverOptions {
  /** `pal`, `ntsc` or `secam`. By default it is found from the signal. */
  readonly standard?: string;
  /** 720x480 gives the rows of NTSC that MPEG uses, top field first. */
  readonly size?: Size;
  /** The default is `yuv422p`. */
  readonly pixFmt?: string;
  /** `4:3` (the default) or `16:9`. It sets the pictures' sample aspect. */
  readonly aspect?: string;
  /** Decode each frame over the one before, which is faster. By default every frame has memory of its own. */
  readonly reuseFrame?: boolean;
}

/** A decoded picture: 720x576 top field first, or 720x486 bottom field first, in limited-range BT.601. */
export interface CompositeFrame extends Frame {
  /** A 625-line signal counts as PAL until it shows some colour. */
  readonly standard: CompositeStandard;
  readonly rate: Fraction;
  /** How many of the frame's lines had no sync. */
  readonly lostLines: number;
}

/** Decodes a capture, from its first whole frame. */
export async function* decodeComposite(
  source: CaptureSource,
  options: CompositeDecodeOptions = {},
): AsyncGenerator<CompositeFrame> {
  const given = options.standard === undefined ? undefined : compositeNames.parse(options.standard, '--standard');
  checkedNumbers({ setup: options.setup });
  const capture = await openCapture(source, options, given);
  let decode: (() => CompositeFrame) | undefined;
  for await (const locked of readFrames(capture, 'picture')) {
    checkRaster(locked, given, capture.name);
    decode ??= createFrameDecoder(locked, given, options);
    yield decode();
  }
}

function pictureOfSize(system: System, size: Size): StoredPicture {
  const picture = findPicture(system, size);
  if (picture) return picture;
  const sizes = new Set(system.pictures.map(({ height }) => `${system.width}x${height}`));
  const problem = `--size: a ${system.name}-line signal has no ${size.width}x${size.height} picture.`;
  throw new StudioswingError('invalid-option', problem, `Give ${[...sizes].join(' or ')}.`);
}

function createFrameDecoder(
  locked: LockedFrame,
  given: CompositeStandard | undefined,
  options: CompositeDecodeOptions,
): () => CompositeFrame {
  const { system } = locked.raster;
  const { pixFmt, aspect, size } = options;
  const format = systemFormat(system, { pixFmt, aspect, picture: size && pictureOfSize(system, size) });
  const placement = placePicture(system, format);
  const planes = new Planes(locked.dsp, placement.format);
  const fit = createFitter(format, placement.format, 'from studio');
  const demodulators: Partial<Record<CompositeStandard, () => void>> = {};
  const output = options.reuseFrame ? createFrame(format) : undefined;
  let known = given;

  return () => {
    known ??= identifyStandard(locked);
    const standard = known ?? 'pal';
    (demodulators[standard] ??= createDemodulator(locked, standard, planes, placement, options))();
    const lostLines = system.totalLines - sum([...locked.found]);
    return { ...fit(planes.frame, output), standard, rate: system.frameRate, lostLines };
  };
}
