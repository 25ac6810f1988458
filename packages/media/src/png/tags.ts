import { inflateSync } from 'node:zlib';
import {
  type ColourTags,
  type Fraction,
  type Primaries,
  tagsFromH273,
  tagsToH273,
  type VideoFormat,
} from '@studioswing/core';
import { chromaticities } from '@studioswing/core/internal';
import { type Chunk, findChunk } from './chunks.js';

/** gAMA and cHRM hold their values times this. */
const scale = 100_000;

/** This nearly always stands for sRGB, which is what an unknown transfer is taken as. */
const usualGamma = 2.2;

const srgb = { primaries: 'bt709', transfer: 'srgb' } as const;

/** A display's profile has a few kilobytes, and a printer's a few megabytes. */
const maxProfileBytes = 2 ** 23;

/** An ICC profile's table of tags follows its header and their count: for each, a signature, an offset and a size. */
const tagTableStart = 132;

/** The chunk's name for a profile, which most programs leave as "ICC profile", and then the profile's own. */
function profileNames(chunk: Buffer): string {
  const nameEnd = chunk.indexOf(0);
  const name = chunk.toString('latin1', 0, nameEnd);
  try {
    const profile = inflateSync(chunk.subarray(nameEnd + 2), { maxOutputLength: maxProfileBytes });
    const entry = profile.indexOf('desc', tagTableStart);
    const [offset, size] = [4, 8].map((at) => profile.readUInt32BE(entry + at));
    // Without its zero bytes, the UTF-16 of a version 4 profile reads as the ASCII of version 2.
    return `${name} ${profile.toString('latin1', offset, offset + size).replaceAll('\0', '')}`;
  } catch {
    return name;
  }
}

/** An ICC profile is not applied. The two that video meets are known by their names. */
function profileTags(chunk: Buffer): Partial<ColourTags> | undefined {
  const names = profileNames(chunk);
  const transfer = /linear/i.test(names) ? 'linear' : srgb.transfer;
  if (/Display ?P3/i.test(names)) return { primaries: 'display-p3', transfer };
  return /sRGB/i.test(names) ? { ...srgb, transfer } : undefined;
}

/** cHRM holds x and y for white, then for red, green and blue. */
function primariesOf(chromaticity: Buffer): Primaries | undefined {
  const fits = (value: string, index: number): boolean =>
    Math.abs(chromaticity.readUInt32BE(8 + 4 * index) / scale - Number(value)) < 0.002;
  return (Object.keys(chromaticities) as Primaries[]).find((name) => chromaticities[name]?.flat().every(fits));
}

/** What a picture's colour chunks say. */
export interface PngColour {
  readonly tags: Partial<ColourTags>;
  /** What they say that no tag can: `an ICC profile`. */
  readonly ignored?: string;
}

/** The colour chunks, in the order of precedence that PNG's third edition gives them. */
export function readColour(chunks: readonly Chunk[]): PngColour {
  const codePoints = findChunk(chunks, 'cICP', 4);
  if (codePoints) {
    const [primaries, transfer, matrix, fullRange] = codePoints;
    return { tags: tagsFromH273({ primaries, transfer, matrix, fullRange: fullRange === 1 }) };
  }
  const profile = findChunk(chunks, 'iCCP');
  if (profile) {
    const tags = profileTags(profile);
    return tags ? { tags } : { tags: {}, ignored: 'an ICC profile' };
  }
  if (findChunk(chunks, 'sRGB')) return { tags: srgb };

  const chromaticity = findChunk(chunks, 'cHRM', 32);
  const primaries = chromaticity && primariesOf(chromaticity);
  const gamma = scale / (findChunk(chunks, 'gAMA', 4)?.readUInt32BE() || scale / usualGamma);
  const tags = { primaries, transfer: gamma === 1 ? ('linear' as const) : undefined };
  if (chromaticity && !primaries) return { tags, ignored: 'primaries of its own' };
  const isKnown = gamma === 1 || Math.abs(gamma - usualGamma) < 0.05;
  return isKnown ? { tags } : { tags, ignored: `a gamma of ${gamma.toFixed(2)}` };
}

/** pHYs counts pixels to a unit of length, so a wide pixel has the smaller count across. */
export function readSampleAspect(chunks: readonly Chunk[]): Fraction | undefined {
  const density = findChunk(chunks, 'pHYs', 8);
  const [den, num] = [density?.readUInt32BE(0), density?.readUInt32BE(4)];
  return num && den ? (num === den ? { num: 1, den: 1 } : { num, den }) : undefined;
}

/** An sRGB picture gets the chunk that every viewer knows. Any other gets H.273's code points. */
export function tagChunks(format: VideoFormat): Chunk[] {
  const chunks: Chunk[] = [];
  const { primaries, transfer, fullRange = true } = tagsToH273(format);
  if (format.primaries === srgb.primaries && format.transfer === srgb.transfer && fullRange) {
    chunks.push({ type: 'sRGB', data: Buffer.of(0) });
  } else if (format.primaries !== 'unknown' || format.transfer !== 'unknown' || !fullRange) {
    chunks.push({ type: 'cICP', data: Buffer.of(primaries, transfer, 0, Number(fullRange)) });
  }
  if (format.sampleAspect !== 'unknown') {
    const data = Buffer.alloc(9);
    data.writeUInt32BE(format.sampleAspect.den, 0);
    data.writeUInt32BE(format.sampleAspect.num, 4);
    chunks.push({ type: 'pHYs', data });
  }
  return chunks;
}
