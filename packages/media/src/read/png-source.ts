import { copyFrame, type Frame, type VideoFormat } from '@studioswing/core';
import { type Input, readBytes } from '../io/input.js';
import { chunkFraming, pngSignature } from '../png/chunks.js';
import { decodePng, pngFormat } from '../png/decode.js';
import {
  changesMidway,
  countingCursor,
  type NextFrame,
  plainInfo,
  sequentialSource,
  shapeOf,
  type Source,
} from './source.js';
import type { OpenOptions } from './video.js';

/** Room for the largest picture, at eight bytes a pixel and not compressed. */
const limit = 2 ** 31 + 2 ** 24;

function decodeInto(target: Frame, png: Uint8Array, first: VideoFormat, name: string, index: number): void {
  const frame = decodePng(png, name);
  const [from, to] = [first, frame.format].map(shapeOf);
  if (from !== to) throw changesMidway(`The sequence, in ${name},`, index, from, to, 'Save all its pictures alike.');
  copyFrame(frame, target);
}

/** The bytes of the next picture, up to its IEND, or as many as there are. Pictures on a pipe lie end to end. */
async function nextPicture(input: Input): Promise<Uint8Array | undefined> {
  const parts: Uint8Array[] = [];
  let total = 0;
  async function take(length: number): Promise<Buffer | undefined> {
    if ((total += length) > Math.min(limit, input.size ?? limit)) return undefined;
    const part = Buffer.allocUnsafe(length);
    if ((await input.read(part)) < length) return undefined;
    parts.push(part);
    return part;
  }
  if (!(await take(pngSignature.length))?.equals(pngSignature)) return undefined;
  for (let head; (head = await take(chunkFraming.head));) {
    if (!(await take(head.readUInt32BE() + chunkFraming.tail)) || head.includes('IEND', 4)) break;
  }
  return Buffer.concat(parts);
}

export async function pngSource(input: Input, options: OpenOptions): Promise<Source> {
  const { name } = input;
  const first = (await nextPicture(input)) ?? pngSignature;
  const tagged = pngFormat(first, name);

  function begin(pass: Input): NextFrame {
    let index = 0;
    return async (frame) => {
      const png = index === 0 && pass === input ? first : await nextPicture(pass);
      if (png && frame) decodeInto(frame, png, tagged, name, index);
      index++;
      return png !== undefined;
    };
  }
  const frameCount = input.size === first.length ? 1 : undefined;
  return sequentialSource(input, { container: 'png', tagged, rate: options.rate, frameCount }, begin, options);
}

export async function pngSequenceSource(name: string, paths: readonly string[], options: OpenOptions): Promise<Source> {
  const read = (path: string): Promise<Uint8Array> => readBytes(path, { limit, signal: options.signal });
  const tagged = pngFormat(await read(paths[0]), paths[0]);

  function begin(): NextFrame {
    let index = 0;
    return async (frame) => {
      if (index === paths.length) return false;
      if (frame) decodeInto(frame, await read(paths[index]), tagged, paths[index], index);
      index++;
      return true;
    };
  }
  return {
    info: plainInfo({ name, container: 'png', tagged, rate: options.rate, frameCount: paths.length }),
    firstPts: 0,
    open: () => Promise.resolve(countingCursor(begin())),
  };
}
