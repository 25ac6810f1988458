// Which raster a stream has.
import { lineFlags, StudioswingError, type System, systems } from '@studioswing/core';
import { lineLayout } from '../raster/layout.js';
import { readLineNumber } from '../raster/words.js';
import type { Bus } from './bus.js';
import type { WordQueue } from './word-queue.js';

const familyOf = ({ timing }: Bus): string => (timing.channels === 1 ? 'BT.656' : 'HD-SDI');
const wordAdvice = 'Check that each clock gives one word, and that HD has both channels, chroma first.';

/** By how many words a system's lines differ from the stream's. */
function misfit(system: System, { timing, lineLength }: Bus): number {
  const { channels, length } = lineLayout(system);
  return channels === timing.channels ? Math.abs(length - lineLength) : Infinity;
}

/** The systems in the order of their rates, so a 1/1.001 twin comes first. */
function byRate(a: System, b: System): number {
  return a.frameRate.num / a.frameRate.den - b.frameRate.num / b.frameRate.den;
}

/** Of systems with lines of one length, those whose F and V the first frame's lines fit best. */
async function fittingFlags(
  fitting: System[],
  queue: WordQueue,
  { timing, lineLength, stuck }: Bus,
): Promise<System[]> {
  if (timing.channels === 1) return fitting;
  const length = lineLength * fitting[0].totalLines;
  await queue.fill(length);
  const words = queue.view(length);
  const { lineNumberAt } = lineLayout(fitting[0]);
  const seen = timing.eavsIn(words).map((at) => ({
    ...timing.flagsAt(words, at),
    line: readLineNumber(words[at + lineNumberAt], words[at + lineNumberAt + 2]),
  }));
  const disagreements = fitting.map((system) => {
    const differs = ({ f, v, line }: (typeof seen)[number]): boolean =>
      stuck.length > 0 || line < 1 || line > system.totalLines
        ? f === 1 && system.activeLines.length === 1
        : f !== lineFlags(system, line).f || v !== lineFlags(system, line).v;
    return seen.filter(differs).length;
  });
  return fitting.filter((_, index) => disagreements[index] === Math.min(...disagreements));
}

/** The systems that the stream may be, the likeliest first. `name` is the stream's, for errors. */
export async function identifySystems(queue: WordQueue, bus: Bus, name: string): Promise<System[]> {
  const least = Math.min(...systems.map((system) => misfit(system, bus)));
  // A line that is a few words out is a fault to report, and not another raster.
  if (least > bus.lineLength / 50) {
    const problem = `${name} has lines of ${bus.lineLength} words, which no ${familyOf(bus)} raster has.`;
    throw new StudioswingError('invalid-input', problem, `${wordAdvice} --system names the raster to check against.`);
  }
  const fitting = systems.filter((system) => misfit(system, bus) === least);
  return (await fittingFlags(fitting, queue, bus)).sort(byRate);
}

/** Refuses a stream that is plainly not the system that it was said to be. Lesser differences are faults to report. */
export function checkSystem(system: System, bus: Bus, name: string): void {
  const { length } = lineLayout(system);
  const wrongBy = misfit(system, bus);
  if (wrongBy === 0) return;
  const others = systems.filter((each) => misfit(each, bus) === 0).map((each) => each.name);
  if (others.length === 0 && wrongBy <= length) return;
  const found =
    wrongBy === Infinity
      ? `the timing words of ${familyOf(bus)}`
      : `lines of ${bus.lineLength} words, and not ${length}`;
  throw new StudioswingError(
    'invalid-input',
    `${name} is not ${system.name}: it has ${found}.`,
    others.length > 0 ? `Its lines are those of ${others.join(', ')}. Leave out --system.` : wordAdvice,
  );
}
