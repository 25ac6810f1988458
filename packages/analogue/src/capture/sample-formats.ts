import { vocabulary } from '@studioswing/core/internal';

/** How a raw capture stores each sample: signed or unsigned, in 8 bits or in 16, little-endian. */
export type SampleFormat = 's16' | 'u16' | 's8' | 'u8';

export const sampleFormatNames = vocabulary<SampleFormat>('sample format', {
  s16: ['s16le', 'int16', 'i16'],
  u16: ['u16le', 'uint16', 'r16'],
  s8: ['int8', 'i8'],
  u8: ['uint8', 'r8'],
});

export const sampleBytes: Readonly<Record<SampleFormat, number>> = { s16: 2, u16: 2, s8: 1, u8: 1 };

/** The signed 16-bit sample that stands for one volt. */
export const oneVolt = 32767;

/** One channel of some whole groups of samples, as signed 16 bits. It may share the memory of `bytes`. */
export function toSigned16(
  bytes: Uint8Array,
  format: SampleFormat,
  channels = 1,
  channel = 0,
  invert = false,
): Int16Array {
  const size = sampleBytes[format];
  const count = Math.floor(bytes.length / size / channels);
  if (format === 's16' && channels === 1 && !invert && bytes.byteOffset % 2 === 0) {
    return new Int16Array(bytes.buffer, bytes.byteOffset, count);
  }
  const samples = new Int16Array(count);
  const flip = (format.startsWith('u') ? 0x8000 : 0) ^ (invert ? 0xffff : 0);
  for (let n = 0, at = channel * size; n < count; n++, at += channels * size) {
    samples[n] = (size === 1 ? bytes[at] << 8 : bytes[at] | (bytes[at + 1] << 8)) ^ flip;
  }
  return samples;
}
