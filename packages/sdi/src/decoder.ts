import {
  findPicture,
  type Frame,
  plan,
  type Size,
  StudioswingError,
  type System,
  systemFormat,
  type VideoFormat,
} from '@studioswing/core';
import { scanNames } from '@studioswing/core/internal';
import { createConverter } from '@studioswing/engine';
import type { FaultListener } from './faults.js';
import type { SdiPacking } from './packing/names.js';
import { wirePixelFormat } from './raster/multiplex.js';
import { type SdiSource, type Lock, lock, type SdiReadOptions } from './receive/lock.js';
import { receive } from './receive/receiver.js';

/** What a stream turned out to be. */
export interface SdiStream {
  readonly packing: SdiPacking;
  readonly depth: 8 | 10;
  readonly system: System;
  /** The other systems that have the same words. If there are any, the frame rate is a guess. */
  readonly alike: readonly System[];
}

export function streamOf({ packing, bus, system, alike }: Lock): SdiStream {
  return { packing, depth: bus.depth, system, alike };
}

/** The options of `studioswing sdi decode`. */
export interface SdiDecodeOptions extends SdiReadOptions {
  /** In 525 lines: 720x486, the default, or 720x480. */
  readonly size?: Size;
  /** At 720x480: `tff` for MPEG's lines, the default, or `bff` for DV's. */
  readonly scan?: string;
  /** The picture's shape in standard definition: `4:3`, the default, or `16:9`. */
  readonly aspect?: string;
  /** Hears of each fault in timing, wiring, line numbers and CRCs. */
  readonly onFault?: FaultListener;
}

/** A decoded picture. */
export interface SdiFrame extends Frame {
  /** How many of its lines were lost, and are as they were in the frame before. */
  readonly lostLines: number;
}

/** A stream that has been locked to, and its pictures. */
export interface SdiDecoder extends SdiStream {
  /** 4:2:2 at the stream's depth, with the system's tags. */
  readonly format: VideoFormat;
  /** The pictures, once. Each stays valid until the next is asked for. Leaving them early closes the source. */
  frames(): AsyncGenerator<SdiFrame>;
}

function decoderOf(locked: Lock, options: SdiDecodeOptions): SdiDecoder {
  const { system, bus } = locked;
  const {
    size = { width: system.width, height: system.pictures[0].height },
    aspect,
    onFault = () => undefined,
  } = options;
  const scan = options.scan === undefined ? undefined : scanNames.parse(options.scan, '--scan');
  const picture = findPicture(system, { ...size, scan });
  if (!picture) {
    const choices = system.pictures.map(
      (each) => `${system.width}x${each.height} ${systemFormat(system, { picture: each }).scan}`,
    );
    const problem = `${system.name} has no ${size.width}x${size.height} ${scan ? `${scan} ` : ''}picture.`;
    throw new StudioswingError('invalid-option', problem, `--size and --scan choose from ${choices.join(', ')}.`);
  }
  const [received, format] = [wirePixelFormat, bus.depth === 8 ? 'yuv422p' : wirePixelFormat].map((pixFmt) =>
    systemFormat(system, { picture, pixFmt, aspect }),
  );
  const narrowing = bus.depth === 8 ? createConverter(plan(received, format)) : undefined;

  return {
    ...streamOf(locked),
    format,
    async *frames() {
      try {
        for await (const { picture: wide, lostLines } of receive(locked, picture, { onFault })) {
          yield { format, planes: (narrowing?.convert(wide, narrowing.output) ?? wide).planes, lostLines };
        }
      } finally {
        await locked.close();
      }
    },
  };
}

/** Locks to a stream, wherever it starts and however it is stored. */
export async function decodeSdi(source: SdiSource, options: SdiDecodeOptions = {}): Promise<SdiDecoder> {
  const locked = await lock(source, options);
  try {
    return decoderOf(locked, options);
  } catch (error) {
    await locked.close();
    throw error;
  }
}
