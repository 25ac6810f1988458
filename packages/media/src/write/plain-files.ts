// The files that need no FFmpeg. They hold frames and nothing else.

import { writeFile } from 'node:fs/promises';
import { type Frame, frameBytes, type PixelFormat, pixelFormats } from '@studioswing/core';
import { frameRuns, writeY4mHeader, y4mFrameLine, y4mPixelFormats } from '@studioswing/core/internal';
import { writeError } from '../io/file-errors.js';
import { createOutput, outputName } from '../io/output.js';
import { isSequence, sequencePath } from '../io/sequence.js';
import { checkOutput, createStage } from '../io/staging.js';
import { encodePng, pngPixelFormats } from '../png/encode.js';
import { isUpright, upright } from '../read/orientation.js';
import { shapeOf } from '../read/source.js';
import type { Destination, Sink, SinkOptions } from './destination.js';
import { lostOrientation, otherStreams, warnOfLosses } from './losses.js';
import { createTimeline } from './timeline.js';

/** A frame's bytes in a few pieces: its own planes, or else one copy of its padded rows. */
export function framePieces(frame: Frame): Uint8Array[] {
  const runs = frameRuns(frame);
  return runs.length > frame.planes.length ? [frameBytes(frame)] : runs;
}

async function streamSink(
  path: string,
  options: SinkOptions,
  header: string,
  pieces: (frame: Frame) => (Uint8Array | string)[],
): Promise<Sink> {
  const output = await createOutput(path, options);
  let started = false;
  async function write(frame: Frame): Promise<boolean> {
    await output.write(...(started ? [] : [header]), ...pieces(frame));
    return (started = true);
  }
  return { ...output, write };
}

function sequenceSink(pattern: string, options: SinkOptions): Sink {
  const stage = createStage(pattern, options.overwrite);
  let number = 0;
  return {
    async write(frame) {
      const path = sequencePath(pattern, ++number);
      checkOutput(path, options);
      await writeFile(sequencePath(stage.path, number), encodePng(frame)).catch((error: unknown) => {
        throw writeError(path, error);
      });
      return true;
    },
    commit: () => Promise.resolve().then(() => stage.commit()),
    discard: () => Promise.resolve(stage.discard()),
  };
}

type Kind = Pick<Destination, 'name' | 'pixelFormats'> & {
  open(path: string, options: SinkOptions): Sink | Promise<Sink>;
};

const kinds = {
  y4m: {
    name: 'Y4M',
    pixelFormats: y4mPixelFormats,
    open: (path, options) =>
      streamSink(path, options, writeY4mHeader(options.format, options.rate), (frame) => [
        y4mFrameLine,
        ...framePieces(frame),
      ]),
  },
  png: {
    name: 'PNG',
    pixelFormats: pngPixelFormats,
    open(path, options) {
      if (isSequence(path)) return sequenceSink(path, options);
      return streamSink(path, options, '', (frame) => [encodePng(frame)]);
    },
  },
  raw: {
    name: 'raw video',
    pixelFormats: Object.keys(pixelFormats) as PixelFormat[],
    open(path, options) {
      options.onWarning?.(
        `${outputName(path)} is raw ${shapeOf(options.format)}, with no header to hold that or the colour tags.`,
      );
      return streamSink(path, options, '', framePieces);
    },
  },
} satisfies Record<string, Kind>;

export function plainDestination(path: string, container: keyof typeof kinds): Destination {
  const kind: Kind = kinds[container];

  async function open(options: SinkOptions): Promise<Sink> {
    const sink = await kind.open(path, options);
    const { source = upright, onWarning } = options;
    const name = outputName(path);
    warnOfLosses(name, otherStreams(options), options, false);
    if (!isUpright(source)) onWarning?.(lostOrientation(name, source));
    const timeline = createTimeline(name, 'counted', options);
    return {
      ...sink,
      write: (frame, pts) => sink.write({ ...frame, format: options.format }, timeline.place(pts)),
    };
  }
  return { ...kind, plain: true, still: container === 'png' && path !== '-' && !isSequence(path), open };
}
