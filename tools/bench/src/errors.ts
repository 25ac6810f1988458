// How far a converter is from the exact result, measured so that its choice of chroma filter does not count against it.
import {
  componentSize,
  createFrame,
  type Frame,
  plan,
  planConversion,
  readSamples,
  runReference,
  videoFormat,
  writeSamples,
} from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { compareFrames, type Difference, fixtureFrame } from '@studioswing/fixtures';
import type { Job } from './peers/contender.js';

/** Judges a result for the job's first frame by the nearest of the filters and sitings that a peer may have meant. */
export function footageJudge({ plan: { from, to }, frames }: Job): (result: Frame) => Difference {
  const centred = plan({ ...from, siting: 'center' }, { ...to, siting: 'center' });
  const exact = [plan(from, to), plan(from, to, { chromaFilter: 'box' }), centred].map((each) =>
    runReference(each, frames[0]),
  );
  return (result) =>
    exact.map((frame) => compareFrames(result, frame)).reduce((a, b) => (b.wrongPixels < a.wrongPixels ? b : a));
}

/** Large enough that no chroma filter reaches from a patch's middle to its neighbour. */
const patchSide = 12;

/** The same job, on flat patches of random R'G'B' colours. A real clip has few colours, and may be lucky in them. */
export function patchJob(job: Job): Job {
  const { width, height, pixelFormat, matrix } = job.plan.from;
  const palette = videoFormat({ width: width / patchSide, height: height / patchSide, pixelFormat: 'gbrp16le' });
  const patchAt = (pixel: number): number =>
    Math.floor(pixel / width / patchSide) * palette.width + Math.floor((pixel % width) / patchSide);
  const picture = createFrame({ ...palette, width, height });
  const colours = readSamples(fixtureFrame('noise', palette));
  writeSamples(
    picture,
    colours.map((codes) => new Uint16Array(width * height).map((_, pixel) => codes[patchAt(pixel)])),
  );
  const encoding = planConversion(picture.format, {
    pixFmt: pixelFormat,
    to: matrix === 'rgb' ? 'srgb' : matrix,
    chromaFilter: 'box',
  });
  return { ...job, frames: [{ ...createConverter(encoding).convert(picture), format: job.plan.from }] };
}

/** One pixel from the middle of each patch. */
function middles(frame: Frame): Frame {
  const { format } = frame;
  const pixelFormat =
    format.matrix === 'rgb' ? format.pixelFormat : format.pixelFormat.endsWith('10le') ? 'yuv444p10le' : 'yuv444p';
  const small = createFrame({
    ...format,
    pixelFormat,
    width: format.width / patchSide,
    height: format.height / patchSide,
  });
  const picked = readSamples(frame).map((codes, component) => {
    const { width, height } = componentSize(format, component);
    const middle = (patch: number, patches: number, samples: number): number =>
      Math.floor(((patch + 0.5) * samples) / patches);
    const { width: across, height: down } = small.format;
    return new Uint16Array(across * down).map(
      (_, patch) =>
        codes[middle(Math.floor(patch / across), down, height) * width + middle(patch % across, across, width)],
    );
  });
  writeSamples(small, picked);
  return small;
}

/** Judges a result for a `patchJob`, colour by colour. */
export function patchJudge({ plan: planned, frames }: Job): (result: Frame) => Difference {
  const exact = middles(runReference(planned, frames[0]));
  return (result) => compareFrames(middles(result), exact);
}
