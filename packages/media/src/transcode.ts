import { type Conversion, type ConvertOptions, createFrame, type Frame, StudioswingError } from '@studioswing/core';
import { pixelFormatNames } from '@studioswing/core/internal';
import { checkNotInput, checkOutput } from './io/staging.js';
import { openVideo } from './read/open.js';
import type { OpenOptions, Video } from './read/video.js';
import { anticipateStorage, chooseStorage } from './write/choose.js';
import type { Destination, Sink, StoreOptions } from './write/destination.js';
import { drain, openWriter, type Treatment } from './write/writer.js';

/** The options that describe a raw input can be taken for orders to scale or retime, so they are never just ignored. */
function checkDescription({ name, tagged, rate }: Video, { size, fromPixFmt, rate: given }: OpenOptions): void {
  const refuse = (option: string, fact: string, remedy: string): never => {
    const problem = `${option} only describes an input that cannot say, and ${name} says ${fact}.`;
    throw new StudioswingError('invalid-option', problem, remedy);
  };
  if (size && (size.width !== tagged.width || size.height !== tagged.height)) {
    const remedy = 'To resize, run FFmpeg with the graph that "studioswing filter convert --scale WxH" prints.';
    refuse('--size', `${tagged.width}x${tagged.height}`, remedy);
  }
  if (fromPixFmt !== undefined && pixelFormatNames.find(fromPixFmt) !== tagged.pixelFormat) {
    refuse('--from-pix-fmt', tagged.pixelFormat, "Use --pix-fmt to choose the output's.");
  }
  if (given && given.num * rate.den !== given.den * rate.num) {
    refuse('--rate', `${rate.num}/${rate.den}`, 'To have FFmpeg drop or repeat frames, add: -- -r RATE');
  }
}

/** Lets the next frame be read and treated while this one is written. A write's outcome is that of the one before. */
function writingBehind(sink: Sink): Sink {
  let writing = Promise.resolve(true);
  return {
    ...sink,
    async write(frame, pts) {
      if (!(await writing)) return false;
      (writing = sink.write(frame, pts)).catch(() => undefined);
      return true;
    },
    commit: () => writing.then(() => sink.commit()),
  };
}

/**
 * A frame stays in use until its write ends, so results take turns in two frames. Neither may be a converter's own:
 * WebAssembly writes there on its way to any other.
 */
function alternating({ format, apply }: Treatment): Treatment {
  const results: Frame[] = [];
  let turn = 0;
  return { format, apply: apply && ((frame) => apply(frame, (results[turn++ % 2] ??= createFrame(format)))) };
}

/**
 * Takes every frame of one file to another, and gives the conversion to the format that is stored. `treat` says what
 * is done to the frames; if it says nothing, nothing is written.
 */
export async function transcode(
  input: string,
  output: string,
  options: ConvertOptions & OpenOptions & StoreOptions & { readonly dryRun?: boolean },
  treat: (conversion: Conversion) => Promise<Treatment | undefined>,
): Promise<Conversion> {
  checkNotInput(input, output);
  if (!options.dryRun) checkOutput(output, options);
  const anticipated = anticipateStorage(output, options);
  const source = await openVideo(input, { ...options, onProgress: undefined }).finally(() => anticipated);
  try {
    checkDescription(source, options);
    const storage = await chooseStorage(output, source.tagged, options);
    const conversion = storage.plan();
    conversion.notes.forEach((note) => options.onNote?.(note));
    const treatment = await treat(conversion);
    if (!treatment) return conversion;

    const destination: Destination = {
      ...storage.destination,
      open: (settled) => storage.destination.open(settled).then(writingBehind),
    };
    const format = conversion.from;
    const into = treatment.input ? [treatment.input] : [createFrame(format), createFrame(format)];
    const writer = await openWriter(output, destination, alternating(treatment), { ...options, format, source });
    await drain(source.frames({ into }), writer);
    return conversion;
  } finally {
    await source.close();
  }
}
