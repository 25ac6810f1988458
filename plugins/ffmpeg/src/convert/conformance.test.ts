import { pixelFormats } from '@studioswing/core';
import { type ConformanceCase, conformanceCases, conformanceSuite } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { convertFilter, type ConvertFilterOptions } from '../index.js';
import { current, installed, type TestHost } from '../testing/hosts.js';
import { asFiltered } from './packing.js';

const changesLight = ({ plan }: ConformanceCase) => plan.steps.some(({ kind }) => kind === 'light');
const named = (pattern: RegExp) => (test: ConformanceCase) => pattern.test(test.name);

const everyCase = conformanceCases().filter(({ plan }) =>
  [plan.from, plan.to].every((format) => asFiltered(format).pixelFormat === format.pixelFormat),
);

function suite(host: TestHost, more: ConvertFilterOptions, accepts: (test: ConformanceCase) => boolean = () => true) {
  const cases = everyCase.filter(accepts);
  const indexOf = (test: ConformanceCase) => cases.findIndex(({ name }) => name === test.name);
  const filters = cases.map(({ input, options }) =>
    convertFilter(input.format, { ...options, ffmpegVersion: host.ffmpegVersion, ...more }),
  );
  const output = host.batch(
    filters.map(({ graph }, index) => ({ graph, inputs: [cases[index].input] })),
    3,
  );
  return conformanceSuite({
    accepts: (test) => indexOf(test) >= 0,
    convert: (test) => output(indexOf(test))[0],
    bound(test) {
      const { bound = NaN, notes } = filters[indexOf(test)];
      if (bound > 1) expect(notes.join()).toContain(`within ${bound} codes`);
      if (!changesLight(test) && pixelFormats[test.plan.to.pixelFormat].depth < 16) {
        expect(bound).toBeLessThanOrEqual(1);
      }
      if (more.unclipped) expect(bound).toBeLessThanOrEqual(2);
      return bound;
    },
  });
}

/** One of each kind that `zscale` would otherwise do. */
const usesZscale = named(/: noise|2020 to 709$|JPEG|interlaced 601|top-left/);

describe.each([
  ...[installed, current].flatMap((host) => [
    [`FFmpeg ${host.ffmpegVersion}`, suite(host, {})] as const,
    [`FFmpeg ${host.ffmpegVersion} without zscale`, suite(host, { without: ['zscale'] }, usesZscale)] as const,
    [`FFmpeg ${host.ffmpegVersion}, with --unclipped`, suite(host, { unclipped: true }, changesLight)] as const,
  ]),
  ['FFmpeg 8.1, given the graphs for 5.1', suite(current, { ffmpegVersion: '5.1' }, usesZscale)],
  [
    `FFmpeg ${installed.ffmpegVersion}, given a graph for 4.4`,
    suite(installed, { ffmpegVersion: '4.4' }, named(/709 to 601/)),
  ],
])('%s', (_, tests) => {
  it.each(tests)('$name', ({ run }) => run());
});
