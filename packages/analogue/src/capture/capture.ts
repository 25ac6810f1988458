import { joinBytes } from '@studioswing/core/internal';
import type { AnalogueStandard } from '../composite/standards.js';
import { sampleBytes, type SampleFormat, sampleFormatNames } from './sample-formats.js';
import { checkStoredRate, resolveSampleRate } from './sample-rate.js';
import { readWavHeader } from './wav.js';

/** How a capture was made. A WAV file says all but `invert` for itself. */
export interface CaptureOptions {
  /** Hertz, or text such as `40M` or `4fsc`. The default is 13.5 MHz, or 74.25 MHz for component signals. */
  readonly sampleRate?: number | string;
  /** `s16` (the default), `u16`, `s8` or `u8`. */
  readonly sampleFormat?: string;
  /** Sync is the highest level and not the lowest, as it is straight from an AM demodulator. */
  readonly invert?: boolean;
  /** What to call the capture in errors. */
  readonly name?: string;
}

/** The bytes of a raw or WAV capture, in pieces of any length. Each piece is used up before the next is asked for. */
export type CaptureSource = AsyncIterable<ArrayBufferView> | Iterable<ArrayBufferView>;

export interface Capture {
  readonly name: string;
  /** In hertz. */
  readonly sampleRate: number;
  readonly sampleFormat: SampleFormat;
  readonly invert: boolean;
  /** Known only from a header. */
  readonly channels?: number;
  /** The first of the samples, to judge the capture by. `pieces` starts with them too. */
  readonly head: Uint8Array;
  /** Whole groups of one sample for each channel. Leaving it closes the source. */
  readonly pieces: AsyncIterable<Uint8Array>;
  close(): Promise<unknown>;
}

const headBytes = 1 << 21;

async function* bytesOf(source: CaptureSource): AsyncGenerator<Uint8Array> {
  for await (const { buffer, byteOffset, byteLength } of source) yield new Uint8Array(buffer, byteOffset, byteLength);
}

async function* inGroups(
  first: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
  group: number,
  limit: number,
): AsyncGenerator<Uint8Array> {
  let [spare, left] = [new Uint8Array(0), limit];
  function whole(piece: Uint8Array): Uint8Array {
    const bytes = (spare.length > 0 ? joinBytes([spare, piece]) : piece).subarray(0, left);
    const length = bytes.length - (bytes.length % group);
    [spare, left] = [bytes.slice(length), left - length];
    return bytes.subarray(0, length);
  }
  yield whole(first);
  for await (const piece of rest) {
    if (left < group) return;
    yield whole(piece);
  }
}

/** Reads as far as the header, if there is one. Options take the place of what it says. Close it when done. */
export async function openCapture(
  source: CaptureSource,
  options: CaptureOptions,
  standard?: AnalogueStandard,
): Promise<Capture> {
  const { name = 'The capture', invert = false } = options;
  const bytes = bytesOf(source);
  const close = (): Promise<unknown> => bytes.return(undefined);
  try {
    const parts: Uint8Array[] = [];
    for (let length = 0; length < headBytes; length += parts[parts.length - 1].length) {
      const next = await bytes.next();
      if (next.done) break;
      // A source may fill the same memory again for its next piece.
      parts.push(length + next.value.length < headBytes ? next.value.slice() : next.value);
    }
    const start = parts.length === 1 ? parts[0] : joinBytes(parts);
    const wav = readWavHeader(start, name);
    const sampleFormat = sampleFormatNames.parse(options.sampleFormat ?? wav?.sampleFormat ?? 's16', '--sample-format');
    const first = start.subarray(wav?.dataStart);
    return {
      name,
      sampleRate:
        wav && options.sampleRate === undefined
          ? checkStoredRate(wav.sampleRate, name, standard)
          : resolveSampleRate(options.sampleRate, standard),
      sampleFormat,
      invert,
      channels: wav?.channels,
      head: first.slice(0, headBytes),
      pieces: inGroups(first, bytes, sampleBytes[sampleFormat] * (wav?.channels ?? 1), wav?.dataBytes ?? Infinity),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
