import type { FfmpegInput } from '../ffmpeg/probe.js';
import { startFfmpeg } from '../ffmpeg/process.js';
import { type Abortable, chunksOf, streamInput } from '../io/input.js';
import type { Sound, SoundSelection } from './video.js';

const runsPerSecond = 4;

/** The first sound stream, padded or trimmed so that it starts at `firstTime`, the time of the first frame. */
export function decodeSound(
  input: FfmpegInput,
  firstTime: number,
  { sampleRate = 48000, channels = 1, duration }: SoundSelection,
  { signal }: Abortable,
): Sound {
  const graph = [
    `asetpts=PTS-(${firstTime.toFixed(6)})/TB`,
    `aresample=${sampleRate}:async=1:first_pts=0`,
    ...(duration === undefined ? [] : [`atrim=end_sample=${Math.round(duration * sampleRate)}`]),
  ];
  const args = [
    '-copyts',
    ...input.args,
    '-map',
    '0:a:0',
    '-af',
    graph.join(','),
    '-ac',
    `${channels}`,
    '-f',
    'f32le',
    '-',
  ];
  const runBytes = Math.ceil(sampleRate / runsPerSecond) * channels * Float32Array.BYTES_PER_ELEMENT;

  async function* runs(): AsyncGenerator<Float32Array> {
    const { child, finished, stop } = startFfmpeg(args, { task: `read the sound of ${input.name}`, signal });
    try {
      for await (const run of chunksOf(streamInput(child.stdout, input.name, signal), runBytes)) {
        yield new Float32Array(run.buffer, 0, Math.floor(run.length / Float32Array.BYTES_PER_ELEMENT));
      }
      await finished;
    } finally {
      await stop();
    }
  }
  return { sampleRate, channels, samples: { [Symbol.asyncIterator]: runs } };
}
