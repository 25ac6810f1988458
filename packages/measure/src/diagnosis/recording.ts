import type { Fraction, Frame, StoredTags } from '@studioswing/core';
import type { Diagnoser } from './diagnoser.js';

type Sequence<Item> = Iterable<Item> | AsyncIterable<Item>;

/** A frame, and its seconds after the first. */
export type RecordedFrame = Frame & { readonly time: number };

/** What a diagnosis needs of a recording. `openVideo` in `@studioswing/media` gives one. */
export interface Recording {
  /** For messages. */
  readonly name: string;
  readonly rate: Fraction;
  /** Degrees anticlockwise by which a player turns the frames, after mirroring them if `mirrored`. */
  readonly rotation?: number;
  readonly mirrored?: boolean;
  /** Without this the recording is read once, from its start. */
  readonly frameCount?: number;
  /** Up to `count` frames, from `start` seconds on. */
  frames(selection: { start?: number; count?: number }): Sequence<RecordedFrame>;
  /** One channel, from the time of the first frame, for up to `duration` seconds. */
  sound?(selection: { duration?: number }): { sampleRate: number; samples: Sequence<Float32Array> } | undefined;
  /** The colour tags in the container and in the stream, which may disagree. */
  storedTags?(): Promise<StoredTags>;
}

/** The options of `diagnose`. */
export interface DiagnoseOptions {
  /** The source of the recording, if that is ordinary footage and not the card. */
  readonly reference?: Recording;
  /** Examines every frame, so that no dropped or repeated one is missed. Otherwise a long recording is sampled. */
  readonly timing?: boolean;
  /** Hears of each frame that is examined, and whether it showed what is being measured. */
  readonly onFrame?: (frame: RecordedFrame, measured: boolean) => void;
}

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
