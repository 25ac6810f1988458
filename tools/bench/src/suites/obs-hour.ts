import { videoFormat } from '@studioswing/core';
import { footage } from '../footage.js';
import { manualClock, manualScope, watching } from '../obs-pages.js';
import { type Goal, goals, type Suite } from '../report.js';

/** Small, since what is kept from frame to frame shows at any size. */
const size = { width: 160, height: 90 };

/** `minute` is a script that plays one minute. */
function heapGrowth(what: string, page: string, script: string, minute: (index: number) => string): Promise<Goal> {
  return watching(page, size, script, async ({ page, metric }) => {
    let early = NaN;
    for (let index = 0; index < 60; index++) {
      if (index === 5) early = await metric('JSHeapUsedSize');
      await page.evaluate(minute(index));
    }
    return [
      `${what}: the heap after an hour, over that after five minutes`,
      (await metric('JSHeapUsedSize')) / early,
      'at most',
      1.1,
    ];
  });
}

export default {
  title: "An hour of OBS's browser sources",
  onRequest: true,
  async run() {
    const [picture] = footage(videoFormat({ ...size, pixelFormat: 'rgb24', colour: 'bt709', range: 'full' }));
    const frames = (index: number): string =>
      `for (let frame = 0; frame < 1800; frame++) tick(${60_000 * index} + frame / 0.03)`;
    goals([
      await heapGrowth('The card, 108,000 frames', 'card.html?mute', manualClock, frames),
      await heapGrowth('A scope, 36,000 updates', 'scope.html', manualScope(picture), () => 'update(600)'),
    ]);
  },
} satisfies Suite;
