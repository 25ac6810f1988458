import { type Fraction, type Frame, StudioswingError } from '@studioswing/core';
import { indices } from '../reading/statistics.js';
import { createDiagnoser, type Diagnoser } from './diagnoser.js';
import type { Diagnosis } from './diagnosis.js';
import { joinVerdicts, notMeasured } from './verdict.js';

type Sequence<Item> = Iterable<Item> | AsyncIterable<Item>;

/** A frame, and its seconds after the first. */
export type RecordedFrame = Frame & { readonly time: number };

/** What a diagnosis needs of a recording. `openVideo` in `@studioswing/media` gives one. */
export interface Recording {
  /** For messages. */
  readonly name: string;
  readonly rate: Fraction;
  /** Without this the recording is read once, from its start. */
  readonly frameCount?: number;
  /** Up to `count` frames, from `start` seconds on. */
  frames(selection: { start?: number; count?: number }): Sequence<RecordedFrame>;
  /** One channel, from the time of the first frame, for up to `duration` seconds. */
  sound?(selection: { duration?: number }): { sampleRate: number; samples: Sequence<Float32Array> } | undefined;
}

export interface DiagnoseOptions {
  /** Examines every frame, so that no dropped or repeated one is missed. Otherwise a long recording is sampled. */
  readonly timing?: boolean;
  /** Hears of each frame that is examined, and whether it showed what is being measured. */
  readonly onFrame?: (frame: RecordedFrame, measured: boolean) => void;
}

/** A longer recording is examined in this many stretches of this many frames, from its start to its end. */
const stretches = { count: 5, frames: 50 } as const;
const budget = stretches.count * stretches.frames;

/** Single frames to look at, when the stretches have all missed the card. */
const glances = 24;

/** Seconds of sound either side of the card's first frame: room for a few beeps, however far out of step. */
const soundMargin = { before: 2, after: 6 } as const;

/** Gives a diagnoser the sound between two times. */
export async function listen(
  diagnoser: Pick<Diagnoser, 'addSound'>,
  recording: Recording,
  from: number,
  to: number,
): Promise<void> {
  const sound = recording.sound?.({ duration: to });
  if (!sound) return;
  let heard = 0;
  for await (const samples of sound.samples) {
    const time = heard / sound.sampleRate;
    heard += samples.length;
    if (heard / sound.sampleRate >= from) diagnoser.addSound(samples, sound.sampleRate, time);
  }
}

function nothingFound({ name }: Recording): StudioswingError {
  return new StudioswingError(
    'invalid-input',
    `No test card or colour bars were found in ${name}. The card must be at least 160x90 pixels, with half of it in sight.`,
    'Make one with `studioswing generate card card.mkv`, send it through the chain, and diagnose what comes out. ' +
      'For ordinary footage, give its source with --reference, or use `studioswing check`.',
  );
}

/** Diagnoses a recording of the card or of bars. However long it is, about 250 frames are read. */
export async function diagnose(
  recording: Recording,
  { timing = false, onFrame }: DiagnoseOptions = {},
): Promise<Diagnosis> {
  const diagnoser = createDiagnoser();
  const { frameCount, rate } = recording;
  const seconds = (frames: number): number => (frames * rate.den) / rate.num;
  const seen = { frames: 0, first: Infinity };

  /** Stops early once `enough` frames have been measured. */
  async function examine(selection: Parameters<Recording['frames']>[0], enough = Infinity): Promise<boolean> {
    diagnoser.skip();
    for await (const frame of recording.frames(selection)) {
      const measured = diagnoser.add(frame, frame.time);
      onFrame?.(frame, measured);
      if (measured) seen.first = Math.min(seen.first, frame.time);
      if (measured && ++seen.frames >= enough) return false;
    }
    return true;
  }

  let whole = false;
  if (frameCount === undefined) whole = await examine({}, timing ? Infinity : budget);
  else if (timing || frameCount <= budget + stretches.frames) whole = await examine({});
  else {
    for (const stretch of indices(stretches.count)) {
      const start = seconds(Math.floor((stretch * (frameCount - stretches.frames)) / (stretches.count - 1)));
      await examine({ start, count: stretches.frames });
    }
    for (let glance = 0; glance < glances && seen.frames === 0; glance++) {
      await examine({ start: seconds(Math.floor(((glance + 0.5) * frameCount) / glances)), count: 1 });
      if (seen.frames > 0) await examine({ start: seen.first, count: budget });
    }
  }
  if (seen.frames === 0) throw nothingFound(recording);

  // A stream that is read once has gone by.
  if (frameCount !== undefined)
    await listen(diagnoser, recording, seen.first - soundMargin.before, seen.first + soundMargin.after);
  const diagnosis = diagnoser.diagnosis();
  if (!diagnosis) throw nothingFound(recording);
  if (whole || diagnosis.subject !== 'card') return diagnosis;
  const reason = `only ${seen.frames} frames were examined, and --timing examines them all`;
  return { ...diagnosis, ...joinVerdicts([diagnosis, notMeasured(['frames-dropped', 'frames-repeated'], reason)]) };
}
