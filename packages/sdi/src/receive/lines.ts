// Follows a stream from line to line. Once locked it expects each EAV in its place, and searches only when one is not.
import { lineFlags } from '@studioswing/core';
import type { FaultListener, SdiFaultCode } from '../faults.js';
import { lineLayout } from '../raster/layout.js';
import { hex, timingPreamble, timingWord } from '../raster/words.js';
import { lineAfter, numberByFlags, statedNumber } from './line-numbers.js';
import type { Lock } from './lock.js';

export interface Line {
  readonly frame: number;
  readonly number: number;
  /** Valid until the next line is asked for. A line that is too long has only as many as it should have had. */
  readonly words: Uint16Array;
  /** Whether it has the right length. */
  readonly whole: boolean;
  /** Whether the line before it was whole, and came straight before it. */
  readonly follows: boolean;
  readonly fault: (code: SdiFaultCode, word: number, message: string) => void;
}

const searchStep = 2 ** 16;

/** Drops words up to the next EAV at least `skip` on, and says how many. Undefined if there is none. */
async function dropToEav({ queue, bus: { timing } }: Lock, skip: number): Promise<number | undefined> {
  queue.drop(skip);
  for (let dropped = skip; ; dropped += searchStep) {
    const more = await queue.fill(searchStep + timing.length);
    const at = timing.nextEav(queue.view(searchStep + timing.length), 0);
    queue.drop(at < 0 ? searchStep : at);
    if (at >= 0) return dropped + at;
    if (!more) return undefined;
  }
}

function checkTiming({ system, bus: { timing } }: Lock, { words, number, fault }: Line, at: number, h: 0 | 1): void {
  const name = h === 1 ? 'EAV' : 'SAV';
  if (!timing.hasPreamble(words, at)) {
    return fault('timing-missing', at, `${name} does not start with ${timingPreamble.map(hex).join(' ')}`);
  }
  const { f, v } = lineFlags(system, number);
  for (let channel = 0; channel < timing.channels; channel++) {
    const { flags, corrected } = timing.read(words, at, channel);
    if (!corrected && flags?.f === f && flags.v === v && flags.h === h) continue;
    const word = at + timingPreamble.length * timing.channels + channel;
    const found = `${name} has ${hex(words[word])}`;
    if (!flags) fault('timing-unreadable', word, `${found}, with more wrong bits than can be corrected`);
    else if (corrected) fault('timing-corrected', word, `${found}, corrected to ${hex(timingWord(flags))}`);
    if (flags && timingWord(flags) !== timingWord({ f, v, h })) {
      fault('flags', word, `${name} has F=${flags.f} V=${flags.v} H=${flags.h}, and should have F=${f} V=${v} H=${h}`);
    }
  }
}

/** The lines of a stream, numbered. Faults in their timing go to `onFault`. */
export async function* linesOf(lock: Lock, onFault: FaultListener): AsyncGenerator<Line> {
  const { queue, system, bus } = lock;
  const { timing, lineLength } = bus;
  const layout = lineLayout(system);
  const lookAhead = 2 * lineLength + layout.blankingAt;
  let [frame, last, follows, checkedFrame] = [0, 0, false, -1];
  /** False at the start, and after words have gone missing or been added. */
  let inStep = false;

  async function nextNumber(): Promise<number> {
    const expected = lineAfter(lock, last);
    const stated = statedNumber(lock);
    if (stated !== undefined) return stated;
    // Whole lines may have gone with no other sign. Once a frame, wrong flags are worth a look ahead.
    const { f, v } = timing.flagsAt(queue.view(timing.length), 0) ?? lineFlags(system, expected);
    const suspect =
      checkedFrame !== frame && (f !== lineFlags(system, expected).f || v !== lineFlags(system, expected).v);
    if (inStep && !suspect) return expected;
    if (inStep) checkedFrame = frame;
    return numberByFlags(lock, expected);
  }

  for (let found = await dropToEav(lock, 0); found !== undefined;) {
    if (queue.length < lookAhead) await queue.fill(lookAhead);
    if (queue.length < timing.length) return;
    const number = await nextNumber();
    const jumps = last > 0 && number !== lineAfter(lock, last);
    if (number <= last) frame++;
    const place = { frame, line: number };
    const fault: Line['fault'] = (code, word, message) => onFault({ code, message, place: { ...place, word } });
    if (jumps) fault('lines-lost', 0, `line ${number} comes after line ${last}`);

    // The next line is in its place if its EAV is; or its SAV, should the EAV be damaged; or if the stream ends there.
    const ahead = queue.view(lookAhead);
    const runsOn = timing.hasPreamble(ahead, lineLength) && timing.flagsAt(ahead, lineLength)?.h !== 0;
    const spare = ahead.length - lineLength;
    inStep =
      runsOn || timing.flagsAt(ahead, lineLength + layout.savAt)?.h === 0 || (spare >= 0 && spare < timing.length);
    const early = inStep ? -1 : timing.nextEav(ahead.subarray(0, layout.length + timing.length), timing.length);
    const words = ahead.subarray(0, early < 0 ? Math.min(layout.length, lineLength) : early);
    const line = {
      frame,
      number,
      words,
      whole: inStep && lineLength === layout.length,
      follows: follows && !jumps,
      fault,
    };
    checkTiming(lock, line, 0, 1);
    if (line.whole) checkTiming(lock, line, layout.savAt, 0);
    yield line;

    if (inStep) queue.drop(lineLength);
    found = inStep ? lineLength : await dropToEav(lock, timing.length);
    if (found !== undefined && found !== layout.length) {
      fault(
        'line-length',
        Math.min(found, layout.length),
        `the line has ${found} words, and should have ${layout.length}`,
      );
    }
    [last, follows] = [number, line.whole];
  }
}
