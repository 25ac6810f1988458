import { spawnSync } from 'node:child_process';
import { frameBytes, systemFormat, videoSystem } from '@studioswing/core';
import { createSdiPacker, createSdiEncoder, decodeSdi } from '@studioswing/sdi';
import { footage } from '../footage.js';
import { figure, goals, type Suite, table, withSpread } from '../report.js';
import { calls, once, race, type Round } from '../timing.js';

const system = videoSystem('1080i25');
const format = systemFormat(system, { pixFmt: 'yuv422p10le' });
const [ffmpegFrames, decodedFrames] = [400, 24];

function perFrame(round: Round, frames: number): Round {
  return async () => (await round()) / frames;
}

/** A whole run of FFmpeg that goes round the frames, with one encoder or another. */
function ffmpeg(input: Uint8Array, count: number, codec: string): Round {
  const reading = [
    '-f',
    'rawvideo',
    '-pix_fmt',
    format.pixelFormat,
    '-s',
    `${format.width}x${format.height}`,
    '-i',
    '-',
  ];
  const writing = [
    '-vf',
    `loop=-1:${count}`,
    '-frames:v',
    `${ffmpegFrames}`,
    '-threads',
    '1',
    '-c:v',
    codec,
    '-f',
    'null',
    '-',
  ];
  return perFrame(
    once(() => spawnSync('ffmpeg', ['-v', 'error', ...reading, ...writing], { input })),
    ffmpegFrames,
  );
}

/** In the pieces that a file is read in. */
function decoding(stream: Uint8Array, repeats: number): Round {
  function* pieces(): Generator<Uint8Array> {
    for (let turn = 0; turn < repeats; turn++) {
      for (let at = 0; at < stream.length; at += 2 ** 20) yield stream.subarray(at, at + 2 ** 20);
    }
  }
  return async () => {
    const frames = (await decodeSdi(pieces(), { system: system.name })).frames();
    // Locking on is done once, however long the stream.
    await frames.next();
    return perFrame(
      once(async () => {
        while (!(await frames.next()).done);
      }),
      decodedFrames - 1,
    )();
  };
}

export default {
  title: 'SDI: 1080i, one core',
  async run() {
    const frames = footage(format);
    const encoder = createSdiEncoder(format, { system: system.name });
    const rasters = frames.map((frame) => encoder.encode(frame).slice());
    const [asWords, scramble] = ['words', 'serial'].map((packing) => createSdiPacker({ packing }));
    const serial = Buffer.concat(
      Array.from({ length: decodedFrames }, (_, turn) => scramble(rasters[turn % rasters.length]).slice()),
    );
    const raw = Buffer.concat(frames.map(frameBytes));

    const times = await race(
      {
        withV210: ffmpeg(raw, frames.length, 'v210'),
        withNothing: ffmpeg(raw, frames.length, 'wrapped_avframe'),
        encode: calls((turn) => encoder.encode(frames[turn % frames.length])),
        decode: decoding(Buffer.concat(rasters.map(asWords)), decodedFrames / rasters.length),
        scramble: calls((turn) => scramble(rasters[turn % rasters.length])),
        'decode serial bits': decoding(serial, 1),
      },
      3,
    );
    const { withV210, withNothing, ...ours } = times;
    const v210 = withV210.ms - withNothing.ms;
    const realTime = (ms: number): string => figure((1000 * system.frameRate.den) / system.frameRate.num / ms);
    table(
      ['Job', 'ms a frame', 'Times real time'],
      [
        ["FFmpeg's v210 packing, less a run with no encoder", figure(v210), realTime(v210)],
        ...Object.entries(ours).map(([name, timing]) => [name, withSpread(timing), realTime(timing.ms)]),
      ],
    );
    goals([
      ['Time to encode, with CRCs, over v210 packing', ours.encode.ms / v210, 'at most', 10],
      ['Time to decode, with CRCs, over v210 packing', ours.decode.ms / v210, 'at most', 10],
      ['Time that scrambling adds, over v210 packing', ours.scramble.ms / v210, 'at most', 10],
      [
        'Time that descrambling adds, over v210 packing',
        (ours['decode serial bits'].ms - ours.decode.ms) / v210,
        'at most',
        10,
      ],
    ]);
  },
} satisfies Suite;
