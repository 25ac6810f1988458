import { writeFileSync } from 'node:fs';
import { plan } from '@studioswing/core';
import { availableKernels } from '@studioswing/engine';
import type { Difference } from '@studioswing/fixtures';
import { speedAndErrorChart } from '../chart.js';
import { footageJudge, patchJob, patchJudge } from '../errors.js';
import { mainJobs } from '../jobs.js';
import { colorspacePeer } from '../peers/colorspace.js';
import type { Contender, Entry, Job } from '../peers/contender.js';
import { engine, memcpy, wasm } from '../peers/engine.js';
import { elementPeer } from '../peers/gstreamer.js';
import { libyuvPeer } from '../peers/libyuv.js';
import { swscalePeer } from '../peers/swscale.js';
import { zimgPeer } from '../peers/zimg.js';
import { figure, type Goal, goals, paragraph, type Suite, table, withSpread } from '../report.js';
import { race } from '../timing.js';

const fastestFirst = availableKernels().reverse();
const native = engine(fastestFirst[0]);
const [swingconvert, videoconvert] = [elementPeer('swingconvert'), elementPeer('videoconvert')];
const [libyuvBox, libyuvBilinear] = [libyuvPeer('box'), libyuvPeer('bilinear')];
const peers = [videoconvert, zimgPeer, swscalePeer, colorspacePeer, libyuvBox, libyuvBilinear, memcpy];

/** For the peers that repeat or average chroma samples. */
const nativeBox: Contender = {
  ...native,
  name: `${native.name}, box`,
  enter: (job) => native.enter({ ...job, plan: plan(job.plan.from, job.plan.to, { chromaFilter: 'box' }) }),
};
const contenders = [swingconvert, ...fastestFirst.map((kernels) => engine(kernels)), wasm, nativeBox, ...peers];

function share({ wrongPixels }: Difference): string {
  return wrongPixels === 0 ? '0' : `${figure(100 * wrongPixels)}%`;
}

async function runJob(name: string, job: Job, chartFile?: string): Promise<Goal[]> {
  const entered = contenders.flatMap((contender) => {
    const entry = contender.enter(job);
    return entry ? [{ contender, entry }] : [];
  });
  const timings = await race(Object.fromEntries(entered.map(({ contender, entry }) => [contender.name, entry.round])));
  const patches = patchJob(job);
  const [judgeFootage, judgePatches] = [footageJudge(job), patchJudge(patches)];
  const results = entered.map(({ contender, entry }) => ({
    contender,
    timing: timings[contender.name],
    errors:
      contender === memcpy
        ? undefined
        : {
            footage: judgeFootage(entry.result()),
            colours: judgePatches((contender.enter(patches) as Entry).result()),
          },
  }));
  paragraph(`### ${name}`);
  table(
    ['Converter', 'ms a frame', 'Times swingconvert', 'Wrong pixels', 'Wrong colours', 'By up to'],
    results.map(({ contender, timing, errors }) => [
      contender.name,
      withSpread(timing),
      figure(timing.ms / timings[swingconvert.name].ms),
      ...(errors ? [share(errors.footage), share(errors.colours), `${errors.colours.worst}`] : ['', '', '']),
    ]),
  );
  if (chartFile) {
    const points = results.flatMap(({ contender, timing, errors }) => {
      const ours = contender === swingconvert || contender === wasm;
      return errors && (ours || peers.includes(contender))
        ? [{ name: contender.name, ms: timing.ms, wrong: errors.colours.wrongPixels, ours }]
        : [];
    });
    writeFileSync(chartFile, speedAndErrorChart(`1080p ${name}`, points));
  }

  const toRgb = job.plan.to.matrix === 'rgb';
  const changesMatrix = !toRgb && job.plan.from.matrix !== 'rgb';
  const wanted: readonly (readonly [ours: Contender, peer: Contender, speed: number | false])[] = [
    [swingconvert, videoconvert, toRgb ? 2.5 : 4],
    [native, zimgPeer, !toRgb && 4],
    [nativeBox, colorspacePeer, 1],
    [nativeBox, libyuvBox, 1],
    [native, libyuvBilinear, 1],
    [native, memcpy, 0.5],
    [wasm, zimgPeer, changesMatrix && 1.5],
    [wasm, videoconvert, 1],
  ];
  return wanted.flatMap(([ours, peer, speed]): Goal[] =>
    speed && peer.name in timings
      ? [
          [
            `${name}: speed of ${ours.name} over ${peer.name}`,
            timings[peer.name].ms / timings[ours.name].ms,
            'at least',
            speed,
          ],
        ]
      : [],
  );
}

export default {
  title: 'Conversion: 1080p footage, one thread',
  async run() {
    table(
      ['Peer', 'Version and settings'],
      peers.map((peer) => [peer.name, peer.describe()]),
    );
    const results: Goal[] = [];
    for (const [index, [name, job]] of Object.entries(mainJobs).entries()) {
      results.push(...(await runJob(name, job(), index === 0 ? process.env.BENCH_CHART : undefined)));
    }
    goals(results);
  },
} satisfies Suite;
