import { StudioswingError } from '@studioswing/core';
import { indices } from '../reading/statistics.js';
import { createDiagnoser } from './diagnoser.js';
import type { Diagnosis } from './diagnosis.js';
import { type DiagnoseOptions, listen, type Recording } from './recording.js';
import { diagnoseAgainst } from './reference/diagnose-against.js';
import { joinVerdicts, notMeasured } from './verdict.js';
import { SideCheck, withChecks } from './with-checks.js';

/** A longer recording is examined in this many stretches of this many frames, from its start to its end. */
const stretches = { count: 5, frames: 50 } as const;
const budget = stretches.count * stretches.frames;

/** Single frames to look at, when the stretches have all missed the card. */
const glances = 24;

/** Seconds of sound either side of the card's first frame: room for a few beeps, however far out of step. */
const soundMargin = { before: 2, after: 6 } as const;

function nothingFound({ name }: Recording): StudioswingError {
  return new StudioswingError(
    'invalid-input',
    `No test card or colour bars were found in ${name}. The card must be at least 160x90 pixels, with half of it in sight.`,
    'Make one with `studioswing generate card card.mkv`, send it through the chain, and diagnose what comes out. ' +
      'For ordinary footage, give its source with --reference, or use `studioswing check`.',
  );
}

/** Diagnoses a recording of the card, of bars, or of footage whose source is given. However long it is, about 250 frames are read. */
export async function diagnose(
  recording: Recording,
  { reference, timing = false, onFrame }: DiagnoseOptions = {},
): Promise<Diagnosis> {
  if (reference) return diagnoseAgainst(reference, recording, onFrame);
  const [diagnoser, check] = [createDiagnoser(recording), new SideCheck(recording)];
  const { frameCount, rate } = recording;
  const seconds = (frames: number): number => (frames * rate.den) / rate.num;
  const seen = { frames: 0, first: Infinity };

  /** Stops early once `enough` frames have been measured. */
  async function examine(selection: Parameters<Recording['frames']>[0], enough = Infinity): Promise<boolean> {
    diagnoser.skip();
    for await (const frame of recording.frames(selection)) {
      const measured = diagnoser.add(frame, frame.time);
      if (measured) check.add(frame);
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
  if (frameCount !== undefined) {
    await listen(diagnoser, recording, seen.first - soundMargin.before, seen.first + soundMargin.after);
  }
  const ofPixels = diagnoser.result();
  if (!ofPixels) throw nothingFound(recording);
  const diagnosis = withChecks(ofPixels, await check.result());
  if (whole || diagnosis.subject !== 'card') return diagnosis;
  const reason = `only ${seen.frames} frames were examined, and --timing examines them all`;
  return { ...diagnosis, ...joinVerdicts([diagnosis, notMeasured(['frames-dropped', 'frames-repeated'], reason)]) };
}
