import type { CompositeEncoder } from '@studioswing/analogue';
import { wavHeader } from '@studioswing/analogue/internal';
import type { Frame } from '@studioswing/core';
import type { OutputOptions } from '@studioswing/media';
import { createOutput, type Input, type Output } from '@studioswing/media/internal';
import { extensionOf } from '../video/operand-names.js';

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
  targets: readonly { readonly path: string; readonly container: 's16' | 'wav' }[],
  encoder: CompositeEncoder,
  pictures: AsyncIterable<Frame> | Iterable<Frame>,
  options: OutputOptions & { readonly onFrame: (done: number) => void },
): Promise<void> {
  const layout = { sampleRate: encoder.sampleRate, channels: encoder.channels / targets.length };
  const files: { output: Output; isWav: boolean }[] = [];
  let [frames, samples] = [0, 0];
  try {
    for (const { path, container } of targets) {
      files.push({ output: await createOutput(path, options), isWav: container === 'wav' });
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
