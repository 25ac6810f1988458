import type { Frame } from '@studioswing/core';
import type { Orientation } from '../findings/evidence.js';
import { type Bars, findBars, readBars } from '../reading/find-bars.js';
import { findCard, followCard, type FoundCard, viewOf } from '../reading/find-card.js';
import { orientationOf } from '../reading/orientation.js';
import { type Picture, pictureOf } from '../reading/picture.js';
import { BarsExaminer } from './bars/bars-examiner.js';
import { CardExaminer } from './card/card-examiner.js';
import type { Moment } from './colour/spells.js';
import type { Diagnosis } from './diagnosis.js';
import { BeepListener } from './timing/beeps.js';

/** Takes a recording piece by piece, and says at any time what it has shown so far. Its memory does not grow. */
export interface Diagnoser {
  /**
   * Examines the next frame, and keeps no hold of it. `time` is in seconds. Leave that out if frames may be
   * missed on the way here, and timing is not judged. Gives whether the card or bars were in it.
   */
  add(frame: Frame, time?: number): boolean;
  /** Takes one channel of sound: 16-bit codes, or numbers from -1 to 1. `time` is the first sample's, on the frames' clock. */
  addSound(samples: Int16Array | Float32Array, sampleRate: number, time: number): void;
  /** Says that the next frame does not follow from the last, as after a seek. */
  skip(): void;
  /** Undefined until there has been something to measure. */
  result(): Diagnosis | undefined;
}

/** A search of a whole picture is slow beside the rest, so after the first few it is made once in so many frames. */
const searchInterval = 12;

/**
 * Diagnoses a chain from a recording of the card, or of standard colour bars made by any program. `turn` is what a
 * player does to the frames before it shows them, as it does to a phone's.
 *
 * ```ts
 * const diagnoser = createDiagnoser();
 * for await (const frame of video.frames()) diagnoser.add(frame, frame.time);
 * console.log(diagnoser.result()?.findings);
 * ```
 */
export function createDiagnoser(turn: Partial<Orientation> = {}): Diagnoser {
  const cardExaminer = new CardExaminer(orientationOf(turn));
  const [barsExaminer, listener] = [new BarsExaminer(), new BeepListener()];
  let card: FoundCard | undefined;
  let bars: Bars | undefined;
  let [index, framesWithoutCard] = [0, 0];

  function examineCard(picture: Picture, moment: Moment, maySearch: boolean): boolean {
    let view = card && followCard(picture, card);
    if (!view && maySearch) {
      const found = findCard(picture);
      view = found && viewOf(picture, found);
      card = found ?? card;
    }
    if (view && card) cardExaminer.add(view, card, picture, moment);
    else cardExaminer.interrupt();
    return view !== undefined;
  }

  function examineBars(picture: Picture, moment: Moment, maySearch: boolean): boolean {
    let colours = bars && readBars(picture, bars);
    if (!colours && maySearch) {
      bars = findBars(picture);
      colours = bars && readBars(picture, bars);
    }
    if (colours && bars) barsExaminer.add(colours, bars, picture, moment);
    return colours !== undefined;
  }

  return {
    add(frame, time) {
      const [picture, moment] = [pictureOf(frame), { index: index++, time }];
      const maySearch = framesWithoutCard < 2 || framesWithoutCard % searchInterval === 0;
      const hasCard = examineCard(picture, moment, maySearch);
      framesWithoutCard = hasCard ? 0 : framesWithoutCard + 1;
      return hasCard || (!card && examineBars(picture, moment, maySearch));
    },
    addSound: (samples, sampleRate, time) => listener.blocks.add(samples, sampleRate, time),
    skip() {
      framesWithoutCard = 0;
      cardExaminer.interrupt();
    },
    result: () => cardExaminer.result(listener) ?? barsExaminer.result(),
  };
}
