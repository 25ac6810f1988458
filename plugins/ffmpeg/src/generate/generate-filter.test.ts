import { createGenerator, type Frame, readSamples, type Signal, signals } from '@studioswing/core';
import { compareFrames } from '@studioswing/fixtures';
import { card } from '@studioswing/measure';
import { describe, expect, it } from 'vitest';
import { generateFilter, type GenerateFilterOptions } from '../index.js';
import { current, ffmpeg, installed } from '../testing/hosts.js';

const small = { size: { width: 200, height: 112 } };
const tiny = { size: { width: 320, height: 180 } };
const silentCard = { ...card, tones: [] };

const sampleBytes = (frame: Frame) => Buffer.concat(readSamples(frame).map(({ buffer }) => Buffer.from(buffer)));

type Row = [name: string, signal: Signal | string, options: GenerateFilterOptions, bound?: number];

function rowsIn(system: string): Row[] {
  const defined = ({ systems }: Signal) => systems && { system: systems.includes(system) ? system : systems[0] };
  return [
    ...signals.map((signal): Row => [signal.name, signal, defined(signal) ?? small]),
    ['the change from white to black', 'bt801-2', { system, rate: { num: 250, den: 1001 }, frames: 4 }],
    ['interlaced 10-bit 4:2:0', 'rp219', { ...small, pixFmt: 'yuv420p10le', scan: 'tff', frames: 2 }],
    ['RGB with alpha', 'rp219', { ...small, pixFmt: 'bgra' }],
    ['grey', 'rp219', { ...small, pixFmt: 'gray16le' }],
    ['UYVY of an odd size', 'rp219', { size: { width: 101, height: 57 }, pixFmt: 'uyvy422' }],
    ['BT.801 converted to 4:2:0', 'bt801-15b', { system, pixFmt: 'yuv420p' }, 1],
    ['the card, counting', silentCard, { ...tiny, pixFmt: 'yuv444p', rate: { num: 5000, den: 1001 }, frames: 6 }],
    ['the card, subsampled', silentCard, { ...tiny, pixFmt: 'yuv420p', scan: 'tff' }, 1],
  ];
}

// One host draws the 625-line signals, and the other the 525-line ones.
describe.each([
  { host: installed, system: '625' },
  { host: current, system: '525' },
])('in FFmpeg $host.ffmpegVersion', ({ host, system }) => {
  const jobs = rowsIn(system).map(([name, signal, { frames = 1, ...options }, allowed = 0], job) => {
    const filter = generateFilter(signal, { ...options, frames, ffmpegVersion: host.ffmpegVersion });
    return { name, job, signal, options, frames, allowed, inputs: [], ...filter };
  });
  const outputs = host.batch(jobs);

  it.each(jobs)('makes $name, within $allowed', ({ job, signal, options, frames, allowed, bound }) => {
    const generator = createGenerator(signal, options);
    const made = outputs(job);
    expect([made.length, bound]).toEqual([frames, allowed]);
    expect({ ...made[0].format, siting: '' }).toEqual({ ...generator.format, siting: '' });
    made.forEach((frame, index) => {
      const wanted = generator.frame(index);
      if (allowed > 0) expect(compareFrames(frame, wanted).worst).toBeLessThanOrEqual(allowed);
      else expect(sampleBytes(frame).equals(sampleBytes(wanted)), `frame ${index}`).toBe(true);
    });
  });
});

it("makes the card's sound, sample for sample", () => {
  const options = { ...tiny, rate: { num: 5000, den: 1001 }, frames: 7 };
  const { stdout } = ffmpeg(['-f', 'lavfi', '-i', generateFilter(card, options).graph, '-f', 's16le', '-']);
  const generator = createGenerator(card, options);
  const expected = Buffer.concat(
    Array.from({ length: options.frames }, (_, frame) => Buffer.from(generator.sound(frame).buffer)),
  );
  expect(expected.some((byte) => byte > 0)).toBe(true);
  expect(stdout.equals(expected)).toBe(true);
});

it("fits every BT.801 signal on cmd's command line", () => {
  for (const signal of signals) expect(generateFilter(signal).graph.length).toBeLessThan(8000);
});
