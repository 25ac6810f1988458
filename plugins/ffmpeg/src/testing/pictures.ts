import { componentSize, createFrame, type Frame, readSamples, type VideoFormat, writeSamples } from '@studioswing/core';

export function flat(format: VideoFormat, codes: readonly number[]): Frame {
  const frame = createFrame(format);
  writeSamples(
    frame,
    readSamples(frame).map((samples, component) => samples.fill(codes[component])),
  );
  return frame;
}

/** The codes in the middle of a row, which is counted in each component's own rows. */
export function middleOf(frame: Frame, row = 2): number[] {
  return readSamples(frame).map((samples, component) => {
    const { width } = componentSize(frame.format, component);
    return samples[row * width + (width >> 1)];
  });
}
