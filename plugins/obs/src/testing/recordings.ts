import { createGenerator, frameBytes } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { card } from '@studioswing/measure';
import { ffmpeg, rawInput } from './pictures.js';

/** Ten frames of the card in H.264, encoded with one matrix and tagged with another, or the same. */
export function recordCard(path: string, encodedAs: string, taggedAs: string): string {
  const generator = createGenerator(card, {
    size: { width: 640, height: 360 },
    pixFmt: 'yuv420p',
    to: encodedAs,
    createConverter,
  });
  const frames = Array.from({ length: 10 }, (_, index) => generator.frame(index));
  const tags = ['-colorspace', taggedAs, '-color_primaries', 'bt709', '-color_trc', 'bt709', '-color_range', 'tv'];
  ffmpeg(
    [...rawInput(frames[0]), '-preset', 'ultrafast', '-crf', '14', ...tags, path],
    Buffer.concat(frames.map(frameBytes)),
  );
  return path;
}
