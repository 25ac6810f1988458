import { type Frame, frameBytes, readSamples, systemFormat, videoSystem, writeSamples } from '@studioswing/core';
import { fixtureFrame } from '@studioswing/fixtures';
import {
  createSdiPacker,
  createSdiEncoder,
  decodeSdi,
  inspectSdi,
  type SdiDecodeOptions,
  type SdiFault,
} from '../index.js';

/** Noise with no reserved codes, which a stream can carry whole. */
export function legalNoise(format: Frame['format'], seed: number): Frame {
  const frame = fixtureFrame('noise', format, { seed });
  const step = format.pixelFormat === 'yuv422p' ? 1 : 4;
  writeSamples(
    frame,
    readSamples(frame).map((codes) => codes.map((code) => Math.max(step, Math.min(code, 255 * step - 1)))),
  );
  return frame;
}

export function concatenate(parts: readonly ArrayLike<number>[]): Uint16Array {
  const words = new Uint16Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (words.set(part, at), at + part.length), 0);
  return words;
}

/** Frames of noise in a system, and their stream. */
export function noiseStream(system: string, count: number, pixFmt = 'yuv422p10le') {
  const format = systemFormat(videoSystem(system), { pixFmt });
  const pictures = Array.from({ length: count }, (_, seed) => legalNoise(format, seed));
  const encoder = createSdiEncoder(format, { system });
  return {
    pictures: pictures.map((each) => Buffer.from(frameBytes(each))),
    words: concatenate(pictures.map((each) => encoder.encode(each).slice())),
  };
}

/** A file in pieces of an awkward size. */
export function inPieces(bytes: Uint8Array, size = 99_991) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

export const asFile = (words: Uint16Array) => createSdiPacker({ packing: 'words' })(words);

export async function decodeAll(bytes: Uint8Array, options: SdiDecodeOptions = {}) {
  const faults: SdiFault[] = [];
  const decoder = await decodeSdi(inPieces(bytes), { ...options, onFault: (fault) => faults.push(fault) });
  const pictures: Buffer[] = [];
  for await (const frame of decoder.frames()) pictures.push(Buffer.from(frameBytes(frame)));
  return { decoder, faults, pictures };
}

/** For each picture, which of the originals it is, or -1. */
export const matches = (pictures: readonly Buffer[], originals: readonly Buffer[]) =>
  pictures.map((picture) => originals.findIndex((original) => original.equals(picture)));

/** A report, with each fault as `code frame:line:word`. */
export async function inspectWords(words: Uint16Array) {
  const report = await inspectSdi(inPieces(asFile(words)));
  const faults = report.findings.flatMap((finding) => finding.faults);
  return {
    ...report,
    faults: faults.map(({ code, place }) => (place ? `${code} ${place.frame}:${place.line}:${place.word}` : code)),
  };
}
