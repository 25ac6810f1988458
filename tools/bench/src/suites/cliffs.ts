import { createFrame, type Frame, frameByteLength, readSamples, writeSamples } from '@studioswing/core';
import { availableKernels } from '@studioswing/engine';
import { fixtureFrame } from '@studioswing/fixtures';
import { job } from '../jobs.js';
import type { Contender, Job } from '../peers/contender.js';
import { engine, memcpy } from '../peers/engine.js';
import { elementPeer } from '../peers/gstreamer.js';
import { twoThreadCopy } from '../peers/two-thread-copy.js';
import { zimgPeer } from '../peers/zimg.js';
import { figure, type Goal, goals, type Suite, table } from '../report.js';
import { race, type Round } from '../timing.js';

const kernels = availableKernels().reverse()[0];
const native = engine(kernels);
const to709 = { to: 'bt709' };

function roundOf(contender: Contender, work: Job): Round {
  return contender.enter(work)?.round ?? (() => Infinity);
}

/** Conversions that are not fused, against the faster of the two general converters. */
async function otherKinds(): Promise<Goal[]> {
  const kinds = {
    'bt601 filter, 4:4:4 to 4:2:2': job({ pixelFormat: 'yuv444p' }, { pixFmt: 'yuv422p', chromaFilter: 'bt601' }),
    'bt601 filter, 4:2:2 to 4:4:4': job({ pixelFormat: 'yuv422p' }, { pixFmt: 'yuv444p', chromaFilter: 'bt601' }),
    'interlaced I420, 601 to 709': job({ scan: 'tff' }, to709),
    'interlaced BGRA to I420': job({ pixelFormat: 'bgra', scan: 'tff' }, { ...to709, pixFmt: 'yuv420p' }),
    'light, I420 601 to 709': job({}, { ...to709, preserve: 'light' }),
    'light, 10-bit 2020 to 709': job({ pixelFormat: 'yuv420p10le', colour: 'bt2020' }, to709),
  };
  const rows: string[][] = [];
  const results: Goal[] = [];
  for (const [name, work] of Object.entries(kinds)) {
    // videoconvert has no long chroma filter, so it cannot do the same work.
    const videoconvert =
      work.plan.chromaFilter === 'bt601' ? () => Infinity : roundOf(elementPeer('videoconvert'), work);
    const times = await race({ ours: roundOf(native, work), zimg: roundOf(zimgPeer, work), videoconvert }, 3);
    rows.push([name, ...Object.values(times).map(({ ms }) => (ms === Infinity ? '' : figure(ms)))]);
    results.push([
      `${name}: speed over the faster peer`,
      Math.min(times.zimg.ms, times.videoconvert.ms) / times.ours.ms,
      'at least',
      1,
    ]);
  }
  table(['ms a frame', native.name, 'zimg', 'videoconvert'], rows);
  return results;
}

/** A flat field of the chroma whose exact luma correction is the nearest to a rounding tie. */
function onTie({ plan }: Job): Frame {
  const [step] = plan.steps;
  const terms = step.kind === 'mix' ? [step.offset, step.terms[1].weight, step.terms[2].weight] : [];
  const [offset, perCb, perCr] = terms.map(({ num, den }) => Number(num) / Number(den));
  const pairs = Array.from({ length: 256 * 256 }, (_, index) => [index >> 8, index & 0xff]);
  const distance = ([cb, cr]: readonly number[]): number =>
    Math.abs(((offset + perCb * cb + perCr * cr + 256) % 1) - 0.5);
  const colour = [128, ...pairs.reduce((a, b) => (distance(b) < distance(a) ? b : a))];
  const frame = createFrame(plan.from);
  writeSamples(
    frame,
    readSamples(frame).map((codes, component) => codes.fill(colour[component])),
  );
  return frame;
}

async function contentAndSize(): Promise<Goal[]> {
  const real = job({}, to709);
  const huge = job({ width: 7680, height: 4320 }, to709);
  const odd = job({ width: 1919, height: 1079 }, to709);
  const heavy = job({}, { ...to709, preserve: 'light' });
  const copy = twoThreadCopy(frameByteLength(real.plan.from));
  const times = await race({
    real: roundOf(native, real),
    tie: roundOf(native, { ...real, frames: new Array<Frame>(real.frames.length).fill(onTie(real)) }),
    noise: roundOf(native, {
      ...real,
      frames: real.frames.map((_, seed) => fixtureFrame('noise', real.plan.from, { seed })),
    }),
    odd: roundOf(native, odd),
    huge: roundOf(native, huge),
    twoThreads: roundOf(engine(kernels, 2), real),
    heavy: roundOf(native, heavy),
    heavyTwoThreads: roundOf(engine(kernels, 2), heavy),
    copy: roundOf(memcpy, real),
    copyHuge: roundOf(memcpy, huge),
    copyTwoThreads: copy.round,
  });
  await copy.stop();

  const over = (a: keyof typeof times, b: keyof typeof times): number => times[a].ms / times[b].ms;
  const pixelsRatio = 16;
  const copyGrowth = over('copyHuge', 'copy') / pixelsRatio;
  return [
    ['Time for a flat field on a tie over footage', over('tie', 'real'), 'at most', 1.2],
    ['Time for noise over footage', over('noise', 'real'), 'at most', 1.2],
    ['Time for 1919x1079 over 1920x1080', over('odd', 'real'), 'at most', 1.2],
    [
      `Speed on two threads over one (memcpy: ${figure(over('copy', 'copyTwoThreads'))})`,
      over('real', 'twoThreads'),
      'at least',
      1.7,
    ],
    ['Speed on two threads over one, through light', over('heavy', 'heavyTwoThreads'), 'at least', 1.7],
    [
      `Time a pixel at 4320p over 1080p (memcpy: ${figure(copyGrowth)})`,
      over('huge', 'real') / pixelsRatio,
      'at most',
      Number(figure(Math.max(1.3, copyGrowth))),
    ],
  ];
}

export default {
  title: 'Cliffs: filters, interlace, light, content, size and threads',
  async run() {
    goals([...(await otherKinds()), ...(await contentAndSize())]);
  },
} satisfies Suite;
