import { createGenerator, type Frame } from '@studioswing/core';
import { card, type Diagnosis } from '@studioswing/measure';
import type { Video } from '@studioswing/media';

/** A page shows no more pixels than this across. */
const widest = 1920;

/** The picture as it should be: the card drawn afresh, or the original's frame at the same time. */
export async function idealPicture(
  diagnosis: Diagnosis,
  time: number,
  reference: Video | undefined,
): Promise<Frame | undefined> {
  for await (const frame of reference?.frames({ start: time, count: 1 }) ?? []) return frame;
  if (!diagnosis.card) return undefined;
  const { width, height, pixelAspect, matrix, range, depth, scan } = diagnosis.card;
  const shrink = Math.min(1, widest / Math.max(width, height));
  const size = { width: Math.ceil(width * shrink), height: Math.ceil(height * shrink) };
  const to = ['bt601-625', 'bt601-525', 'bt2020'].includes(matrix) ? matrix : 'bt709';
  const pixFmt = `${matrix === 'rgb' ? 'gbrp' : 'yuv444p'}${depth > 8 ? depth : ''}`;
  const shape = (width * pixelAspect) / height;
  const aspect = pixelAspect === 1 ? undefined : shape < 1.55 ? '4:3' : '16:9';
  const generator = createGenerator(card, { size, to, range, pixFmt, scan, aspect });
  return generator.frame(Math.round(time * diagnosis.card.framesPerSecond));
}
