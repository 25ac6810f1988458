import { type PixelFormat, pixelFormats, planConversion } from '@studioswing/core';
import { availableKernels, createConverter } from '@studioswing/engine';
import { job } from '../jobs.js';
import { inProcess } from '../peers/contender.js';
import { sourceOf, timeElement } from '../peers/gstreamer.js';
import { isPlanar, zimgPeer } from '../peers/zimg.js';
import { figure, goals, paragraph, type Suite, table } from '../report.js';
import { race } from '../timing.js';

/** A strip of a 1080p frame, so that three thousand pairs take minutes. */
const size = { width: 1920, height: 272 };
const budget = 2;
const names = Object.keys(pixelFormats) as PixelFormat[];
const inGstreamer = (name: PixelFormat): boolean => pixelFormats[name].gstreamer !== undefined;

interface Pair {
  readonly name: string;
  readonly peer: string;
  /** Ours over the faster peer's. It is NaN where neither has both formats. */
  readonly speed: number;
}

async function pairsFrom(from: PixelFormat): Promise<Pair[]> {
  const { plan: unchanged, frames } = job({ ...size, pixelFormat: from, colour: 'bt709' }, {});
  const plans = names.map((pixFmt) => planConversion(unchanged.from, { pixFmt, to: 'bt709' }));
  const launched = plans.filter(
    ({ to }) => inGstreamer(from) && inGstreamer(to.pixelFormat) && to.pixelFormat !== from,
  );
  const videoconvert = launched.length > 0 ? timeElement('videoconvert', sourceOf(frames)(9), launched) : [];

  const pairs: Pair[] = [];
  for (const plan of plans) {
    const converter = createConverter(plan);
    const work = { plan, frames, budget };
    const planar = isPlanar(plan.from) && isPlanar(plan.to) && plan.to.pixelFormat !== from;
    const { ours, zimg } = await race({
      ours: inProcess(work, (input, output) => () => converter.convert(input, output)).round,
      zimg: (planar ? zimgPeer.enter(work)?.round : undefined) ?? (() => Infinity),
    });
    const times = { zimg: zimg.ms, videoconvert: videoconvert[launched.indexOf(plan)] ?? Infinity };
    const peer = times.zimg < times.videoconvert ? 'zimg' : 'videoconvert';
    pairs.push({
      name: `${from} to ${plan.to.pixelFormat}`,
      peer,
      speed: times[peer] === Infinity ? NaN : times[peer] / ours.ms,
    });
  }
  return pairs;
}

export default {
  title: 'Every pair of pixel formats',
  onRequest: true,
  async run() {
    const matrix: Pair[][] = [];
    for (const from of names) matrix.push(await pairsFrom(from));
    paragraph(
      `The speed of the ${availableKernels().reverse()[0]} kernels over the faster of zimg and videoconvert, from row to column.`,
    );
    table(
      ['', ...names],
      matrix.map((row, index) => [names[index], ...row.map(({ speed }) => (Number.isNaN(speed) ? '' : figure(speed)))]),
    );

    const timed = matrix
      .flat()
      .filter(({ speed }) => !Number.isNaN(speed))
      .sort((a, b) => a.speed - b.speed);
    const slower = timed.filter(({ speed }) => speed < 1);
    paragraph(
      `Of ${timed.length} pairs with a peer, ${slower.length} are slower than it. The median is ${figure(timed[timed.length >> 1].speed)}.`,
    );
    goals(timed.slice(0, 10).map(({ name, peer, speed }) => [`${name}: speed over ${peer}`, speed, 'at least', 1]));
  },
} satisfies Suite;
