// A program as the 32-bit words of the structs in c/program.h.
import type { Kernel } from '../emit/kernel.js';
import type { CpuLevel } from '../emit/values.js';
import { type Program, type Stage, type Stream, streamsOf } from '../program/program.js';

export const mostRows = 12;
export const mostPhases = 8;

/** The CPU levels from the slowest up. */
export const cpuLevels = ['sse2', 'avx2', 'avx512', 'neon'] as const;

/** C numbers them from 1, since 0 is the best that there is. */
export function levelNumber(level: CpuLevel): number {
  return cpuLevels.indexOf(level) + 1;
}

const places = ['scratch', 'input', 'output', 'port'];
const none = -1;

/** A piece of a program. It reads `ports` from the program that it joins, and gives it `results`. */
export interface Fragment {
  readonly stages: Program;
  readonly ports?: readonly Stream[];
  readonly results?: readonly Stream[];
}

function padded(words: readonly number[], length: number): number[] {
  if (words.length > length) throw new RangeError(`A stage needs ${words.length} places where C has ${length}`);
  return [...words, ...new Array<number>(length - words.length).fill(none)];
}

export function programWords(
  { stages, ports = [], results = [] }: Fragment,
  kernelNumber: (kernel: Kernel) => number,
): { graph: Int32Array; args: Int32Array } {
  const streams = [...new Set([...ports, ...streamsOf(stages)])];
  const numberOf = (stream: Stream): number => streams.indexOf(stream);
  const args: number[] = [];

  function streamWords(stream: Stream): number[] {
    const { across, down, bytes, depth, margins } = stream;
    const [place, plane] = ports.includes(stream) ? ['port', ports.indexOf(stream)] : [stream.place, stream.plane];
    return [places.indexOf(place), plane, across, down, bytes, depth, margins ? kernelNumber(margins) : none];
  }

  function stageWords({ kernel, inputs, outputs, vertical, args: sets }: Stage): number[] {
    const argsAt = 4 * args.length;
    for (const set of sets) args.push(...new Int32Array(set.buffer, set.byteOffset, set.byteLength / 4));
    const { fields = [], step = 0 } = vertical ?? {};
    return [
      ...[kernelNumber(kernel), argsAt, sets.length > 1 ? sets[0].byteLength : 0],
      ...[fields.length, fields.at(0)?.length ?? 0, step],
      ...padded(
        fields.flat().map(({ first }) => first),
        mostPhases,
      ),
      ...padded([...inputs.map(({ stream }) => stream), ...outputs].map(numberOf), mostRows),
      ...padded(
        inputs.map(({ tap = none }) => tap),
        mostRows,
      ),
    ];
  }

  const header = [streams.length, stages.length, ...padded(results.map(numberOf), 4)];
  const graph = Int32Array.from([...header, ...streams.flatMap(streamWords), ...stages.flatMap(stageWords)]);
  return { graph, args: Int32Array.from(args) };
}
