import type { FfmpegInput } from '../ffmpeg/probe.js';
import { runFfmpeg, startFfmpeg } from '../ffmpeg/process.js';
import type { Abortable } from '../io/abortable.js';
import { chunksOf, inputOf } from '../io/input.js';
import { streamReader } from '../io/readers.js';
import type { FfmpegOrigin } from './source.js';
import type { Sound, SoundSelection } from './video.js';

const runsPerSecond = 4;

/** Some screen recorders pad Ogg sound with empty packets. FFmpeg gives each a length, which ruins every timestamp. */
export async function hasEmptyPackets(input: FfmpegInput, { signal }: Abortable): Promise<boolean> {
  const args = [...input.args, '-map', '0:a:0', '-c', 'copy', '-frames:a', '200', '-f', 'framecrc', '-'];
  const packets = await runFfmpeg(args, { task: `read the sound of ${input.name}`, signal });
  // A line a packet: the stream, two timestamps, the duration, the size.
  return /^0(, +-?\d+){3}, +0,/m.test(String(packets));
}

/** How to decode sound that has such packets: let them fail, and time the rest by counting its samples. */
export function retiming({ start }: FfmpegOrigin): { args: string[]; filter: string } {
  return { args: ['-max_error_rate', '1'], filter: `asetpts=N/SR/TB+(${start})/TB` };
}

/** The first sound stream, padded or trimmed so that it starts at `firstTime`, the time of the first frame. */
export function decodeSound(
  origin: FfmpegOrigin,
  firstTime: number,
  { sampleRate = 48000, channels = 1, duration }: SoundSelection,
  { signal }: Abortable,
): Sound {
  const { input } = origin;
  const repair = origin.untimedSound ? retiming(origin) : undefined;
  const graph = [
    ...(repair ? [repair.filter] : []),
    `asetpts=PTS-(${firstTime.toFixed(6)})/TB`,
    `aresample=${sampleRate}:async=1:first_pts=0`,
    ...(duration === undefined ? [] : [`atrim=end_sample=${Math.round(duration * sampleRate)}`]),
  ];
  const args = [
    ...['-copyts', ...(repair?.args ?? []), ...input.args],
    ...['-map', '0:a:0', '-af', graph.join(','), '-ac', `${channels}`, '-f', 'f32le', '-'],
  ];
  const runBytes = Math.ceil(sampleRate / runsPerSecond) * channels * Float32Array.BYTES_PER_ELEMENT;

  async function* runs(): AsyncGenerator<Float32Array> {
    const { child, finished, stop } = startFfmpeg(args, { task: `read the sound of ${input.name}`, signal });
    try {
      for await (const run of chunksOf(inputOf(streamReader(child.stdout), input.name, signal), runBytes)) {
        yield new Float32Array(run.buffer, 0, Math.floor(run.length / Float32Array.BYTES_PER_ELEMENT));
      }
      await finished;
    } finally {
      await stop();
    }
  }
  return { sampleRate, channels, samples: { [Symbol.asyncIterator]: runs } };
}
