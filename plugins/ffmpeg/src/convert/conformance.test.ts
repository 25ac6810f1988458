import { pixelFormats } from '@studioswing/core';
import { type ConformanceCase, conformanceSuite } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { convertFilter, type ConvertFilterOptions } from '../index.js';
import { current, installed, type TestHost } from '../testing/hosts.js';
import { asFiltered } from './packing.js';

const changesLight = ({ plan }: ConformanceCase) => plan.steps.some(({ kind }) => kind === 'light');
const named = (pattern: RegExp) => (test: ConformanceCase) => pattern.test(test.name);
const isLayout = named(/^(reads|writes)/);

function suite(host: TestHost, more: ConvertFilterOptions, accepts: (test: ConformanceCase) => boolean) {
  const filterFor = ({ input, options }: ConformanceCase) =>
    convertFilter(input.format, { ...options, ffmpegVersion: host.ffmpegVersion, ...more });
  return conformanceSuite({
    accepts: (test) =>
      accepts(test) &&
      [test.plan.from, test.plan.to].every((format) => asFiltered(format).pixelFormat === format.pixelFormat),
    convert: (test) => host.run(filterFor(test).graph, [test.input], 3)[0],
    bound(test) {
      const { bound = NaN, notes } = filterFor(test);
      if (bound > 1) expect(notes.join()).toContain(`within ${bound} codes`);
      if (!changesLight(test) && pixelFormats[test.plan.to.pixelFormat].depth < 16)
        expect(bound).toBeLessThanOrEqual(1);
      if (more.exact) expect(bound).toBeLessThanOrEqual(2);
      return bound;
    },
  });
}

describe.each([
  ['FFmpeg 5.1', suite(installed, {}, () => true)],
  ['FFmpeg 5.1 without zscale', suite(installed, { without: ['zscale'] }, named(/: noise|2020 to 709$|JPEG/))],
  ['FFmpeg 5.1, with --exact', suite(installed, { exact: true }, changesLight)],
  ['FFmpeg 8.1', suite(current, {}, () => true)],
  ['FFmpeg 8.1 without zscale', suite(current, { without: ['zscale'] }, (test) => !isLayout(test))],
  ['FFmpeg 8.1, with --exact', suite(current, { exact: true }, changesLight)],
  [
    'FFmpeg 8.1, given the graphs for 5.1',
    suite(current, { ffmpegVersion: '5.1' }, named(/: noise|interlaced 601|2020/)),
  ],
  ['FFmpeg 5.1, given a graph for 4.4', suite(installed, { ffmpegVersion: '4.4' }, named(/709 to 601/))],
])('%s', (_, tests) => {
  it.each(tests)('$name', ({ run }) => run());
});
