import { lineFlags } from '@studioswing/core';
import { lineLayout } from '../raster/layout.js';
import { readLineNumber, type TimingFlags } from '../raster/words.js';
import type { Lock } from './lock.js';

/** Equipment differs over where V changes, and far less over F. */
const weightOfF = 3;

export function lineAfter({ system }: Lock, line: number): number {
  return (line % system.totalLines) + 1;
}

/** The number that an HD line carries, if the next line's follows from it and no stuck data line has changed both. */
export function statedNumber(lock: Lock): number | undefined {
  const { queue, system, bus } = lock;
  if (bus.timing.channels === 1 || bus.stuck.length > 0) return undefined;
  const [own, next] = [0, bus.lineLength].map((start) => {
    const at = queue.start + start + lineLayout(system).lineNumberAt;
    return at + 2 < queue.end ? readLineNumber(queue.words[at], queue.words[at + 2]) : undefined;
  });
  return own !== undefined && own >= 1 && own <= system.totalLines && next === lineAfter(lock, own) ? own : undefined;
}

/** The number under which F and V of the coming lines fit best. Of several that fit alike, the first from `expected` on. */
export async function numberByFlags({ queue, system, bus }: Lock, expected: number): Promise<number> {
  const { totalLines } = system;
  const { timing, lineLength } = bus;
  await queue.fill(totalLines * lineLength);
  const words = queue.view();
  const seen: (TimingFlags | undefined)[] = [];
  for (
    let at = 0;
    seen.length < totalLines && (timing.hasPreamble(words, at) || timing.hasPreamble(words, at + lineLength));
    at += lineLength
  ) {
    seen.push(timing.flagsAt(words, at));
  }

  const right = Array.from({ length: totalLines }, (_, line) => lineFlags(system, line + 1));
  const misfits = right.map((_, skipped) =>
    seen.reduce((sum, flags, index) => {
      const { f, v } = right[(expected - 1 + skipped + index) % totalLines];
      return flags ? sum + weightOfF * (flags.f ^ f) + (flags.v ^ v) : sum;
    }, 0),
  );
  return ((expected - 1 + misfits.indexOf(Math.min(...misfits))) % totalLines) + 1;
}
