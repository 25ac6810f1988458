import { copyFrame, type Frame, planeSizes, type Plan, type VideoFormat, wrapFrame } from '@studioswing/core';
import { roundUp } from '@studioswing/core/internal';
import koffi from 'koffi';
import { calls, type Round } from '../timing.js';

/** A conversion, and the frames to go round while timing it. */
export interface Job {
  readonly plan: Plan;
  readonly frames: readonly Frame[];
  /** The milliseconds of a round, where the usual would take too long. */
  readonly budget?: number;
}

/** A converter that has been set up for a job. */
export interface Entry {
  readonly round: Round;
  /** What it makes of the job's first frame. */
  result(): Frame;
}

export interface Contender {
  readonly name: string;
  /** Its version and settings. */
  describe(): string;
  /** Undefined if it cannot do the job. */
  enter(job: Job): Entry | undefined;
}

/** What zimg asks for, and what every library likes. */
const align = 64;

function alignedFrame(format: VideoFormat, contents?: Frame): Frame {
  const bytes = planeSizes(format).reduce((total, { rowBytes, rows }) => total + roundUp(rowBytes, align) * rows, 0);
  const memory = new Uint8Array(bytes + 2 * align);
  const frame = wrapFrame(format, memory.subarray(align - Number(koffi.address(memory) % BigInt(align))), { align });
  if (contents) copyFrame(contents, frame);
  return frame;
}

/** An entry for a library that is called in this process. `bind` gives the call for one pair of frames. */
export function inProcess({ plan, frames, budget }: Job, bind: (input: Frame, output: Frame) => () => unknown): Entry {
  const output = alignedFrame(plan.to);
  const bound = frames.map((frame) => bind(alignedFrame(plan.from, frame), output));
  return {
    round: calls((turn) => bound[turn % bound.length](), budget),
    result() {
      bound[0]();
      return output;
    },
  };
}
