import { extname } from 'node:path';
import type { CompositeEncoder } from '@studioswing/analogue';
import { wavHeader } from '@studioswing/analogue/internal';
import type { Frame } from '@studioswing/core';
import type { OutputOptions } from '@studioswing/media';
import { createOutput, type Input, openInput, type Output } from '@studioswing/media/internal';

/** `s16` for `capture.S16`. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

const pieceBytes = 1 << 20;

/** What is left of an input. Each piece overwrites the last. */
export async function* piecesOf(input: Input): AsyncGenerator<Uint8Array> {
  const piece = new Uint8Array(pieceBytes);
  for (let count = pieceBytes; count === pieceBytes;) yield piece.subarray(0, (count = await input.read(piece)));
}

export async function withInput<Result>(
  path: string,
  signal: AbortSignal,
  use: (input: Input) => Promise<Result>,
): Promise<Result> {
  const input = await openInput(path, { signal });
  try {
    return await use(input);
  } finally {
    await input.close();
  }
}

/** The options that describe a capture. A name that ends in `.u8` or the like gives the sample format. */
export function describeCapture<Options extends { sampleFormat?: string }>(
  input: Input,
  options: Options,
): Options & { name: string } {
  const named = ['u8', 's8', 'u16'].find((format) => format === extensionOf(input.name));
  return { ...options, name: input.name, sampleFormat: options.sampleFormat ?? named };
}

function bytesOf(channels: readonly Int16Array[]): Uint8Array {
  const count = channels.length;
  const samples = count === 1 ? channels[0] : new Int16Array(count * channels[0].length);
  if (count > 1) {
    channels.forEach((channel, index) => {
      for (let n = 0; n < channel.length; n++) samples[n * count + index] = channel[n];
    });
  }
  return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
}

/** Encodes pictures to one file with all the channels in turn, or to a file for each channel. */
export async function writeSignal(
  paths: readonly string[],
  encoder: CompositeEncoder,
  pictures: AsyncIterable<Frame> | Iterable<Frame>,
  options: OutputOptions & { readonly container?: string; readonly onFrame: (done: number) => void },
): Promise<void> {
  const layout = { sampleRate: encoder.sampleRate, channels: encoder.channels / paths.length };
  const files: { output: Output; isWav: boolean }[] = [];
  let [frames, samples] = [0, 0];
  try {
    for (const path of paths) {
      files.push({
        output: await createOutput(path, options),
        isWav: (options.container ?? extensionOf(path)) === 'wav',
      });
    }
    for (const { output, isWav } of files) if (isWav) await output.write(wavHeader(layout));
    for await (const picture of pictures) {
      const channels = encoder.encode(picture);
      samples += channels[0].length;
      for (const { output } of files) await output.write(bytesOf(channels.splice(0, layout.channels)));
      options.onFrame(++frames);
    }
    for (const { output, isWav } of files) {
      if (isWav) await output.rewriteStart?.(wavHeader(layout, 2 * samples * layout.channels));
    }
    for (const { output } of files) await output.commit();
  } catch (error) {
    await Promise.all(files.map(({ output }) => output.discard()));
    throw error;
  }
}
