import { copyFrame, frameByteLength } from '@studioswing/core';
import { defineElement, parsePipeline } from '@studioswing/gstreamer';
import { mainJobs } from '../jobs.js';
import { figure, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { race, type Round } from '../timing.js';

defineElement({ name: 'scriptcopy', description: 'Copies each frame', setup: () => ({ transform: copyFrame }) });
defineElement({ name: 'scriptlook', description: 'Looks at each frame', setup: () => ({ inspect: () => undefined }) });

const { frames, plan } = mainJobs['I420, 601 to 709']();
const hd = 'video/x-raw,format=I420,width=1920,height=1080';

/** Both sources draw a still picture once, so it takes this many frames to see their cost. */
const stillFrames = 5000;

/** A round that gives the milliseconds for each frame beyond the first few, so that starting up does not count. */
function perFrame(launch: (count: number) => string, feeds: boolean, count = 100): Round {
  async function time(total: number): Promise<number> {
    const pipeline = await parsePipeline(`${launch(total)} ! fakesink`);
    const start = performance.now();
    await Promise.all([pipeline.run(), feeds && pipeline.feed('in', [frames[0]], { rate: { num: 25, den: 1 } })]);
    return performance.now() - start;
  }
  return async () => ((await time(count + 5)) - (await time(5))) / count;
}

const source = (element: string, frameCount?: number): Round =>
  perFrame((count) => `${element} num-buffers=${count} ! ${hd}`, false, frameCount);

/** imagefreeze repeats a frame of footage without copying it. */
const filter = (elements: string): Round =>
  perFrame((count) => `appsrc name=in ! imagefreeze num-buffers=${count} ! ${elements}`, true);

/** Resident megabytes a sixth of the way through a long stream, and at its end. */
async function memory(count: number): Promise<[early: number, late: number]> {
  const small = 'video/x-raw,format=I420,width=320,height=180';
  const pipeline = await parsePipeline(
    `swingtestsrc signal=card num-buffers=${count} ! ${small} ! swingcheck ! swinglegalize ! swingconvert to=bt709 ! scriptcopy ! appsink name=out sync=false`,
  );
  const sizes: number[] = [];
  let seen = 0;
  await pipeline.play();
  for await (const frame of pipeline.frames('out')) {
    if (frame.planes.length > 0 && ++seen % 100 === 0) sizes.push(process.memoryUsage.rss() / 2 ** 20);
  }
  await pipeline.stop();
  const sixth = Math.floor(sizes.length / 6);
  return [Math.max(...sizes.slice(sixth, 2 * sixth)), Math.max(...sizes.slice(-sixth))];
}

export default {
  title: 'GStreamer elements',
  async run() {
    const to709 = 'video/x-raw,colorimetry=bt709';
    const times = await race(
      {
        videotestsrc: source('videotestsrc'),
        'videotestsrc pattern=smpte75': source('videotestsrc pattern=smpte75', stillFrames),
        swingtestsrc: source('swingtestsrc', stillFrames),
        'swingtestsrc signal=card': source('swingtestsrc signal=card'),
        videoconvert: filter(`videoconvert n-threads=1 dither=none ! ${to709}`),
        swingconvert: filter(`swingconvert ! ${to709}`),
        'swingconvert n-threads=2': filter(`swingconvert n-threads=2 ! ${to709}`),
        swingcheck: filter('swingcheck'),
        swinglegalize: filter('swinglegalize'),
        'TypeScript, copying': filter('scriptcopy'),
        'TypeScript, looking': filter('scriptlook'),
      },
      3,
    );
    const megabytes = figure(frameByteLength(plan.from) / 2 ** 20);
    paragraph(
      `Whole pipelines on 1080p I420 (${megabytes} MB a frame). The filters get one frame of footage again and again; the converters take it from 601 to 709.`,
    );
    table(
      ['Element', 'ms a frame'],
      Object.entries(times).map(([name, timing]) => [name, withSpread(timing)]),
    );

    const [early, late] = await memory(30_000);
    paragraph(
      `Over 30,000 small frames through four native elements, a TypeScript one and an appsink, the process peaks at ${figure(early)} MB in the second sixth, and ${figure(late)} MB in the last.`,
    );
    goals([
      [
        "still bars: swingtestsrc's speed over videotestsrc's",
        times['videotestsrc pattern=smpte75'].ms / times.swingtestsrc.ms,
        'at least',
        1,
      ],
      [
        "the moving card's speed over videotestsrc's moving bars",
        times.videotestsrc.ms / times['swingtestsrc signal=card'].ms,
        'at least',
        1,
      ],
      [
        "swingconvert's speed on two threads over one",
        times.swingconvert.ms / times['swingconvert n-threads=2'].ms,
        'at least',
        1.7,
      ],
      ["swingcheck's time over swingconvert's", times.swingcheck.ms / times.swingconvert.ms, 'at most', 1],
      [
        "a TypeScript element's time over videoconvert's",
        times['TypeScript, copying'].ms / times.videoconvert.ms,
        'at most',
        0.33,
      ],
      ['memory at the end over memory early on', late / early, 'at most', 1.1],
    ]);
  },
} satisfies Suite;
