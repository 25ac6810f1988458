import { StudioswingError } from '@studioswing/core';
import { joinBytes } from '@studioswing/core/internal';
import { type CaptureOptions, type CaptureSource, openCapture } from '../capture/capture.js';
import { raster625 } from '../composite/standards.js';
import { mean, sequence, sum } from '../dsp/arithmetic.js';
import { lowPass } from '../dsp/filters.js';
import { createResampler } from '../dsp/resampler.js';
import { toneFitter } from '../dsp/tone.js';
import type { LockedFrame } from '../sync/locked-frame.js';
import { readFrames } from '../sync/read-frames.js';
import { packetBytes } from './packets.js';
import { bitsPerLine, firstBit, oneLevel, preamble, samplesPerBit, teletextLines } from './waveform.js';

/** Bits by which a packet may be early or late. */
const slack = 10;
/** The preamble as +1 and -1. The first bits of the run-in may be missing, so they are not looked at. */
const pattern = sequence(8 * preamble.length, (bit) => ((preamble[bit >> 3] >> (bit & 7)) & 1) * 2 - 1);
const firstSureBit = 4;
const runInBits = 16;

/** Reads the packet, if any, on a line of what `frame` holds. */
function createSlicer(frame: LockedFrame): (line: number) => Uint8Array | undefined {
  const { dsp } = frame;
  const { heap } = dsp;
  const length = frame.raster.system.totalSamples;
  // Above the data's own spectrum there is only noise.
  const limit = dsp.filter(lowPass(0.72 / samplesPerBit, 12, 3));
  const resampler = createResampler(dsp, 1, 8);
  const [limited, levels] = [dsp.row(length + 64), dsp.row(bitsPerLine + 2 * slack)];
  const fitClock = toneFitter(firstBit + 3 * samplesPerBit, firstBit + 12 * samplesPerBit, 0.5 / samplesPerBit);
  const sample = (start: number, count: number): number[] => {
    resampler.run(levels, limited + start, samplesPerBit, count);
    return [...heap.subarray(levels, levels + count)];
  };

  /** How open the eye is: the spread of the levels is greatest when they are taken in the middle of the bits. */
  function opening(start: number): number {
    const bits = sample(start, bitsPerLine);
    const middle = mean(bits);
    return sum(bits.map((level) => (level - middle) ** 2));
  }

  /** The run-in gives the clock roughly. The whole line then gives it far better, through noise. */
  function findClock(): number {
    const { phase } = fitClock(heap, limited);
    const peak = (0.5 - phase / Math.PI) * samplesPerBit;
    const rough = peak + samplesPerBit * Math.round((firstBit - peak) / samplesPerBit);
    const [a, b, c, d] = [0, 1, 2, 3].map((quarter) => opening(rough + (quarter * samplesPerBit) / 4));
    return rough + (Math.atan2(b - d, a - c) / (2 * Math.PI)) * samplesPerBit;
  }

  return (line) => {
    limit(limited, frame.row(line), length + 16);
    const all = sample(findClock() - slack * samplesPerBit, bitsPerLine + 2 * slack);
    const matchAt = (shift: number): number =>
      sum(pattern.map((sign, bit) => (bit < firstSureBit ? 0 : sign * all[shift + bit])));
    const matches = sequence(2 * slack + 1, matchAt);
    const bits = all.slice(matches.indexOf(Math.max(...matches))).slice(0, bitsPerLine);

    // The run-in's mean is near the middle level, and the means of the ones and the zeros then give it exactly.
    const rough = mean(bits.slice(firstSureBit, runInBits));
    const [ones, zeros] = [mean(bits.filter((level) => level > rough)), mean(bits.filter((level) => level <= rough))];
    const threshold = (ones + zeros) / 2;
    const wrong = pattern.filter((sign, bit) => bit >= firstSureBit && sign * (bits[bit] - threshold) < 0);
    if (!(ones - zeros > 0.3 * oneLevel) || wrong.length > 1) return undefined;
    const byteAt = (start: number): number => sum(sequence(8, (bit) => Number(bits[start + bit] > threshold) << bit));
    return Uint8Array.from(sequence(packetBytes, (index) => byteAt(pattern.length + 8 * index)));
  };
}

/** The teletext in a 625-line capture: for each frame, its packets as a T42 file holds them. */
export async function* sliceTeletext(source: CaptureSource, options: CaptureOptions = {}): AsyncGenerator<Uint8Array> {
  const capture = await openCapture(source, options, 'pal');
  const lines = teletextLines.flatMap(([first, last]) => sequence(last - first + 1, (index) => first + index));
  let slice: ((line: number) => Uint8Array | undefined) | undefined;
  for await (const frame of readFrames(capture, 'picture')) {
    if (frame.raster !== raster625) {
      const problem = `${capture.name} has ${frame.raster.system.name} lines.`;
      throw new StudioswingError('unsupported', problem, 'Teletext system B is read from 625-line signals.');
    }
    const read = (slice ??= createSlicer(frame));
    yield joinBytes(lines.flatMap((line) => read(line) ?? []));
  }
}
