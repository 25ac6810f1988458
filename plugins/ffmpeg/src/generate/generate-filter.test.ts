import { createGenerator, type Signal, signals } from '@studioswing/core';
import { compareFrames } from '@studioswing/fixtures';
import { card } from '@studioswing/measure';
import { describe, expect, it } from 'vitest';
import { generateFilter, type GenerateFilterOptions } from '../index.js';
import { current, ffmpeg, hosts, installed, type TestHost } from '../testing/hosts.js';

function expectSignal(host: TestHost, signal: Signal | string, options: GenerateFilterOptions, bound = 0): void {
  const { frames = 2 } = options;
  const filter = generateFilter(signal, { ...options, frames, ffmpegVersion: host.ffmpegVersion });
  const generator = createGenerator(signal, options);
  const made = host.run(filter.graph, []);
  expect([made.length, filter.bound]).toEqual([frames, bound]);
  expect({ ...made[0].format, siting: '' }).toEqual({ ...generator.format, siting: '' });
  made.forEach((frame, index) => {
    const { worst, where } = compareFrames(frame, generator.frame(index));
    expect(worst, `frame ${index}: ${where}`).toBeLessThanOrEqual(bound);
  });
}

const small = { size: { width: 200, height: 112 } };
const silentCard = { ...card, tones: [] };

describe.each(hosts)('in FFmpeg $ffmpegVersion', (host) => {
  // One host draws the 625-line signals and the other the 525-line ones.
  const system = host === installed ? '625' : '525';

  it.each(signals)('makes $name byte for byte', (signal) => {
    const defined = signal.systems && { system: signal.systems.find((each) => each === system) ?? signal.systems[0] };
    expectSignal(host, signal, { ...(defined ?? small), frames: 1 });
  });

  it('changes from white to black on the right frame', () => {
    expectSignal(host, 'bt801-2', { system, rate: { num: 1000, den: 1001 }, frames: 12 });
  });

  it.each<GenerateFilterOptions>([
    { pixFmt: 'yuv420p10le', scan: 'tff' },
    { pixFmt: 'bgra' },
    { pixFmt: 'gray16le' },
    { pixFmt: 'uyvy422', size: { width: 101, height: 57 } },
  ])('draws in $pixFmt', (options) => expectSignal(host, 'rp219', { ...small, ...options }));

  it('packs and converts BT.801 as generate does', () => {
    expectSignal(host, 'bt801-15b', { system, pixFmt: 'uyvy422' });
    if (host === current) expectSignal(host, 'bt801-15b', { system, pixFmt: 'rgb24', frames: 1 }, 1);
  });

  it('draws the card, with its counter running', () => {
    const size = { width: 320, height: 180 };
    expectSignal(host, silentCard, { size, pixFmt: 'yuv444p', rate: { num: 30000, den: 3003 }, frames: 12 });
    expectSignal(host, silentCard, { size, pixFmt: 'yuv420p', scan: 'tff' }, 1);
  });
});

it("makes the card's sound, sample for sample", () => {
  const options = { size: { width: 320, height: 180 }, rate: { num: 5000, den: 1001 }, frames: 7 };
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
