import type { Capture } from '../capture/capture.js';
import { checkRaster, identifyStandard } from '../composite/identify.js';
import { type CompositeStandard, samplesPerMicrosecond } from '../composite/standards.js';
import { createResampler } from '../dsp/resampler.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { readFrames } from '../sync/read-frames.js';
import { blankingOf } from './lines.js';
import type { CompositeReport, Trace } from './report.js';
import { SyncMeter } from './sync-meter.js';
import { TestLineMeter } from './test-line-meter.js';

/** Plots have this many points a sample, so that a subcarrier looks like one. */
const oversampling = 4;

function tracesOf(frame: LockedFrame, testLines: Iterable<number>): Trace[] {
  const { dsp, raster } = frame;
  const resampler = createResampler(dsp, 1, 16);
  const points = dsp.row(oversampling * raster.system.totalSamples);
  const trace = (title: string, line: number): Trace => {
    const count = oversampling * raster.system.totalSamples;
    const start = resampler.reach;
    resampler.run(points, frame.row(line) + start, 1 / oversampling, count);
    const blanking = blankingOf(frame, line);
    const millivolts = Array.from(dsp.heap.subarray(points, points + count), (volts) =>
      Math.round(1000 * (volts - blanking)),
    );
    return {
      title,
      start: start / samplesPerMicrosecond,
      interval: 1 / samplesPerMicrosecond / oversampling,
      millivolts,
    };
  };
  return [...[...testLines].map((line) => trace(`Line ${line}`, line)), trace('Line 100, in the picture', 100)];
}

/** Measures the first `frameCount` whole frames of a composite capture. */
export async function measureFrames(
  capture: Capture,
  given: CompositeStandard | undefined,
  frameCount: number,
): Promise<CompositeReport> {
  const testLines = new TestLineMeter();
  let first: { standard: CompositeStandard; sync: SyncMeter; traces: Trace[] } | undefined;
  let frames = 0;
  for await (const frame of readFrames(capture, 'measurement')) {
    checkRaster(frame, given, capture.name);
    const standard = first?.standard ?? given ?? identifyStandard(frame) ?? 'pal';
    if (standard !== 'ntsc') testLines.add(frame);
    first ??= { standard, sync: new SyncMeter(standard), traces: tracesOf(frame, testLines.found) };
    first.sync.add(frame);
    if (++frames >= frameCount) break;
  }
  if (!first) throw new Error('readFrames gives a frame or throws');

  const { standard, sync, traces } = first;
  const measurements = [...sync.results(), ...testLines.results()];
  const hasBurst = measurements.some(({ name }) => name === 'burstLevel');
  const notMeasured = [
    ...(hasBurst || standard === 'secam' ? [] : ['There is no colour burst.']),
    ...(standard === 'ntsc'
      ? ['Insertion test lines are measured in 625-line signals only.']
      : testLines.missing.map((line) => `Line ${line} holds no insertion test signal.`)),
  ];
  return { standard, frames, measurements, notMeasured, traces };
}
