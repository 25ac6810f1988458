import { pixelFormats } from '@studioswing/core';
import { type ConformanceCase, conformanceSuite } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { convertFilter, type ConvertFilterOptions } from '../index.js';
import { current, installed, type TestHost } from '../testing/hosts.js';
import { asFiltered } from './packing.js';

const changesLight = ({ plan }: ConformanceCase) => plan.steps.some(({ kind }) => kind === 'light');
const isLayout = ({ name }: ConformanceCase) => /^(reads|writes)/.test(name);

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
  [
    'FFmpeg 5.1 without zscale',
    suite(
      installed,
      { without: ['zscale'] },
      (test) => !isLayout(test) && /noise|light|2020|range|chroma/.test(test.name),
    ),
  ],
  ['FFmpeg 5.1, with --exact', suite(installed, { exact: true }, changesLight)],
  ['FFmpeg 8.1', suite(current, {}, () => true)],
  ['FFmpeg 8.1 without zscale', suite(current, { without: ['zscale'] }, () => true)],
  ['FFmpeg 8.1, with --exact', suite(current, { exact: true }, changesLight)],
  ['FFmpeg 8.1, given the graphs for 5.1', suite(current, { ffmpegVersion: '5.1' }, (test) => !isLayout(test))],
  [
    'FFmpeg 5.1, given a graph for 4.4',
    suite(installed, { ffmpegVersion: '4.4' }, ({ name }) => name === '709 to 601'),
  ],
])('%s', (_, tests) => {
  it.each(tests)('$name', ({ run }) => run());
});
