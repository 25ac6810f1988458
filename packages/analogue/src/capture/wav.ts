import { StudioswingError } from '@studioswing/core';
import type { SampleFormat } from './sample-formats.js';

/** A length that says "to the end of the file", as streams and files of more than 4 GiB need. */
const unknownLength = 0xffffffff;
const formatTags = { pcm: 1, extensible: 0xfffe };
const headerBytes = 44;
const mostChannels = 8;

/** What a WAV header describes. */
interface WavLayout {
  readonly sampleRate: number;
  readonly channels: number;
}

/** The header for signed 16-bit samples. Without `dataBytes` the file's length is left open, as in a pipe. */
export function wavHeader({ sampleRate, channels }: WavLayout, dataBytes = Infinity): Uint8Array {
  const header = Uint8Array.from('RIFF....WAVEfmt ....................data....', (letter) => letter.charCodeAt(0));
  const view = new DataView(header.buffer);
  const fits = dataBytes + headerBytes < unknownLength;
  view.setUint32(4, fits ? dataBytes + headerBytes - 8 : unknownLength, true);
  view.setUint32(16, 16, true);
  view.setUint16(20, formatTags.pcm, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, Math.round(sampleRate), true);
  view.setUint32(28, Math.round(sampleRate) * channels * 2, true);
  view.setUint16(32, channels * 2, true);
  view.setUint16(34, 16, true);
  view.setUint32(40, fits ? dataBytes : unknownLength, true);
  return header;
}

export interface WavContents extends WavLayout {
  readonly sampleFormat: SampleFormat;
  readonly dataStart: number;
  readonly dataBytes: number;
}

/** Reads the header at the start of `bytes`, if they are a WAV file. */
export function readWavHeader(bytes: Uint8Array, name: string): WavContents | undefined {
  const tagAt = (at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));
  if (!['RIFF', 'RF64'].includes(tagAt(0)) || tagAt(8) !== 'WAVE') return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const refuse = (problem: string): StudioswingError =>
    new StudioswingError(
      'invalid-input',
      `${name} ${problem}.`,
      'Save it again as 8 or 16-bit PCM, or as raw samples.',
    );

  let layout: (WavLayout & { sampleFormat: SampleFormat }) | undefined;
  for (let at = 12; at + 8 <= bytes.length;) {
    const [tag, length, body] = [tagAt(at), view.getUint32(at + 4, true), at + 8];
    if (tag === 'data' && layout) {
      return { ...layout, dataStart: body, dataBytes: length === 0 || length === unknownLength ? Infinity : length };
    }
    if (tag === 'fmt ' && body + 16 <= bytes.length) {
      const [format, channels, bits] = [0, 2, 14].map((offset) => view.getUint16(body + offset, true));
      if (!Object.values(formatTags).includes(format) || ![8, 16].includes(bits)) {
        throw refuse(`is a WAV file of ${bits}-bit samples in format ${format}, which cannot be read`);
      }
      if (channels < 1 || channels > mostChannels) {
        throw refuse(`is a WAV file of ${channels} channels, and 1 to ${mostChannels} can be read`);
      }
      layout = { channels, sampleRate: view.getUint32(body + 4, true), sampleFormat: bits === 8 ? 'u8' : 's16' };
    }
    at = body + length + (length % 2);
  }
  throw refuse('has a damaged WAV header');
}
