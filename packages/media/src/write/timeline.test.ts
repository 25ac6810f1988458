import { expect, test } from 'vitest';
import type { SinkOptions } from './destination.js';
import { createTimeline, type Timing } from './timeline.js';

test.each<[Timing, number[], number[], RegExp?]>([
  ['free', [33, 217, 250], [33, 217, 250]],
  ['free', [0, 40, 40, 80], [0, 40, 41, 80]],
  ['free', [900, 940, 0, 40], [900, 940, 980, 1020], /run backwards/],
  ['grid', [0, 41, 200], [0, 1, 5]],
  ['grid', [0, 10, 80], [0, 1, 2], /frame rate varies/],
  ['counted', [500, 540, 581], [0, 1, 2]],
  ['counted', [0, 200, 240], [0, 1, 2], /frame rate varies/],
])('%s timing stores milliseconds %j at 25 frames a second as %j', (timing, given, stored, warning) => {
  const warnings: string[] = [];
  const options = {
    rate: { num: 25, den: 1 },
    timeBase: { num: 1, den: 1000 },
    onWarning: (text: string) => warnings.push(text),
  };
  expect(given.map(createTimeline('out', timing, options as unknown as SinkOptions).place)).toEqual(stored);
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});
