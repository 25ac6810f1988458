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

const srgb = { primaries: 'bt709', transfer: 'srgb' } as const;

/** An ICC profile is not applied. The two that video meets are known by their names. */
function profileTags(profile: Buffer): Partial<ColourTags> {
  const name = profile.toString('latin1', 0, profile.indexOf(0));
  return /sRGB/i.test(name) ? srgb : /Display ?P3/i.test(name) ? { ...srgb, primaries: 'display-p3' } : {};
}

/** cHRM holds x and y for white, then for red, green and blue. */
function primariesOf(chromaticity: Buffer): Primaries | undefined {
  const fits = (value: string, index: number): boolean =>
    Math.abs(chromaticity.readUInt32BE(8 + 4 * index) / scale - Number(value)) < 0.002;
  return (Object.keys(chromaticities) as Primaries[]).find((name) => chromaticities[name]?.flat().every(fits));
}

/** The colour chunks, in the order of precedence that PNG's third edition gives them. */
export function readColour(chunks: readonly Chunk[]): Partial<ColourTags> {
  const codePoints = findChunk(chunks, 'cICP', 4);
  if (codePoints) {
    const [primaries, transfer, matrix, fullRange] = codePoints;
    return tagsFromH273({ primaries, transfer, matrix, fullRange: fullRange === 1 });
  }
  const profile = findChunk(chunks, 'iCCP');
  if (profile) return profileTags(profile);
  if (findChunk(chunks, 'sRGB')) return srgb;
  const chromaticity = findChunk(chunks, 'cHRM', 32);
  // A gamma of 1/2.2 nearly always stands for sRGB, which is what an unknown transfer is taken as.
  const linear = findChunk(chunks, 'gAMA', 4)?.readUInt32BE() === scale;
  return { primaries: chromaticity && primariesOf(chromaticity), transfer: linear ? 'linear' : undefined };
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
