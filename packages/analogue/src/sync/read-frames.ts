import type { Capture } from '../capture/capture.js';
import { toSigned16 } from '../capture/sample-formats.js';
import { acquisitionSeconds } from './acquisition.js';
import { explainMisreading, explainNoFrame } from './explain.js';
import type { LockedFrame, Purpose } from './locked-frame.js';
import { TimeBase } from './time-base.js';

/** A tape may start with some noise or silence. After this many seconds of it, there is taken to be no signal. */
const patience = 5;

/** The whole frames of a capture: at least one, or else an error that gives the likely cause. */
export async function* readFrames(capture: Capture, purpose: Purpose): AsyncGenerator<LockedFrame> {
  try {
    const { sampleRate } = capture;
    const timeBase = new TimeBase(sampleRate, capture.invert, purpose);
    let [seconds, hasFrames, isExplained] = [0, false, false];
    const failIfMisread = (): void => {
      const error = isExplained ? undefined : explainMisreading(capture);
      isExplained = true;
      if (error) throw error;
    };

    for await (const piece of capture.pieces) {
      const samples = toSigned16(piece, capture.sampleFormat, capture.channels);
      for (const frame of timeBase.push(samples)) {
        hasFrames = true;
        yield frame;
      }
      seconds += samples.length / sampleRate;
      if (timeBase.isLocked) continue;
      if (seconds > 2 * acquisitionSeconds) failIfMisread();
      if (seconds > patience) break;
    }
    for (const frame of timeBase.finish()) {
      hasFrames = true;
      yield frame;
    }
    if (!timeBase.isLocked) failIfMisread();
    if (!hasFrames) throw explainNoFrame(capture);
  } finally {
    await capture.close();
  }
}
