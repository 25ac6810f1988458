import { StudioswingError, videoFormat } from '@studioswing/core';
import { frameByteLength, pixelFormatNames, pullFrame } from '@studioswing/core/internal';
import type { Input } from '../io/input.js';
import { type NextFrame, sequentialSource, shapeOf, type Source } from './source.js';
import type { OpenOptions } from './video.js';

export function rawSource(input: Input, options: OpenOptions): Source {
  const { size, fromPixFmt, rate } = options;
  if (size === undefined || fromPixFmt === undefined) {
    const problem = `${input.name} is raw video, which does not say its picture size or pixel format.`;
    throw new StudioswingError('invalid-option', problem, 'Give both: --size 1920x1080 --from-pix-fmt yuv420p.');
  }
  const tagged = videoFormat({ ...size, pixelFormat: pixelFormatNames.parse(fromPixFmt, '--from-pix-fmt') });
  const length = frameByteLength(tagged);

  function checkWhole(bytes: number): void {
    if (bytes % length === 0) return;
    const [held, each] = [bytes, length].map((count) => count.toLocaleString('en'));
    const problem = `${input.name} holds ${held} bytes, which is not a whole number of ${shapeOf(tagged)} frames (${each} each).`;
    throw new StudioswingError('invalid-input', problem, 'Check --size and --from-pix-fmt.');
  }

  function begin(pass: Input): NextFrame {
    let total = 0;
    return async (frame) => {
      const count = await pullFrame(pass, length, frame);
      checkWhole((total += count));
      return count > 0;
    };
  }
  checkWhole(input.size ?? 0);
  const frameCount = input.size === undefined ? undefined : input.size / length;
  return sequentialSource(input, { container: 'raw', tagged, rate, frameCount }, begin, options);
}
