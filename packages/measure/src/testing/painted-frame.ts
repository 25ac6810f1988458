import {
  componentSize,
  createFrame,
  type Frame,
  pixelFormats,
  videoFormat,
  type VideoFormatInit,
  writeSamples,
} from '@studioswing/core';

/** A frame whose codes come from a function of the pixel. A chroma sample takes those of the first pixel it covers. */
export function paintedFrame(init: VideoFormatInit, codesAt: (x: number, y: number) => readonly number[]): Frame {
  const frame = createFrame(videoFormat(init));
  const { components, subsampling } = pixelFormats[frame.format.pixelFormat];
  const samples = components.map((_, component) => {
    const { width, height } = componentSize(frame.format, component);
    const [across, down] = component === 1 || component === 2 ? subsampling : [1, 1];
    return new Uint16Array(width * height).map(
      (_, at) => codesAt((at % width) * across, Math.floor(at / width) * down)[component] ?? 0,
    );
  });
  writeSamples(frame, samples);
  return frame;
}
