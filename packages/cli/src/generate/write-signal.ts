import { describeFormat, frameByteLength, type Frame, type Signal, type SignalGenerator } from '@studioswing/core';
import { type Drawing, drawingGenerator, layOut, type LayOutOptions, soundRate } from '@studioswing/core/internal';
import { type Sound, type StoreOptions, writeVideo } from '@studioswing/media';
import { checkOutput, chooseStorage } from '@studioswing/media/internal';

export interface WriteSignalOptions extends LayOutOptions, StoreOptions {
  readonly frames?: number;
  /** In seconds. */
  readonly duration?: number;
}

const usualSeconds = 10;
const usualMostBytes = 256e6;

/** Players of these files expect 4:2:0. */
const deliveryFile = /\.(mp4|m4v|webm)$/i;

function frameCount({ format, rate, marks }: Drawing, isPlain: boolean, options: WriteSignalOptions): number {
  const framesIn = (seconds: number): number => Math.max(1, Math.round((seconds * rate.num) / rate.den));
  if (options.frames !== undefined) return options.frames;
  if (options.duration !== undefined) return framesIn(options.duration);
  if (!isPlain) return framesIn(usualSeconds);
  if (marks.every(({ when }) => when.length === 0)) return 1;
  return Math.min(framesIn(usualSeconds), Math.ceil(usualMostBytes / frameByteLength(format)));
}

/** The ways in which this file will not hold the signal as it is defined. */
function caveats({ name, native, smallest, shapes }: Signal, { format, conversion }: Drawing, path: string): string[] {
  const belowBlack = shapes.some(
    (shape) => 'paint' in shape && 'rgb' in shape.paint && Math.max(...shape.paint.rgb) < 0,
  );
  const tooSmall = smallest && (format.width < smallest.width || format.height < smallest.height);
  return [
    tooSmall && `${name} may not be readable below ${smallest.width}x${smallest.height}`,
    native && conversion && `${name} is defined as limited-range 4:2:2 in BT.601, so its samples are converted`,
    native && deliveryFile.test(path) && `a lossy encoder will change ${name}'s codes; .y4m keeps them`,
    belowBlack && format.range === 'full' && `full range has no room below black, so ${name}'s darker steps are black`,
  ].filter((caveat) => typeof caveat === 'string');
}

function* framesOf(generator: SignalGenerator, count: number): Generator<Frame> {
  for (let index = 0; index < count; index++) yield generator.frame(index);
}

/** The same sound on the left and on the right. */
function soundOf(generator: SignalGenerator, count: number): Sound {
  function* samples(): Generator<Float32Array> {
    for (let index = 0; index < count; index++) {
      const mono = generator.sound(index);
      yield new Float32Array(2 * mono.length).map((_, sample) => mono[sample >> 1] / 2 ** 15);
    }
  }
  return { sampleRate: soundRate, channels: 2, samples: samples() };
}

/** Draws a signal straight in the format that the file stores, so that nothing is rounded twice. */
export async function writeSignal(signal: Signal, path: string, options: WriteSignalOptions): Promise<void> {
  const { pixFmt: asked, onNote, onWarning } = options;
  const wanted = asked ?? (deliveryFile.test(path) && !signal.native ? 'yuv420p' : undefined);
  const { format: ideal } = layOut(signal, { ...options, pixFmt: wanted });
  checkOutput(path, options);
  const { destination, options: stored } = await chooseStorage(path, ideal, {
    ...options,
    onNote: asked ? onNote : undefined,
  });
  const drawing = layOut(signal, { ...options, pixFmt: stored.pixFmt, to: stored.to });
  const { format, rate, conversion } = drawing;
  for (const caveat of caveats(signal, drawing, path)) onNote?.(caveat);

  const isPlain = destination.plain === true;
  const holdsSound = !isPlain && !destination.still;
  if (options.tone && !holdsSound) onWarning?.(`${path} cannot hold sound, so there is no tone. A .mkv or .mov can.`);
  const lengthGiven = options.frames !== undefined || options.duration !== undefined;
  const count = destination.still && !lengthGiven ? 1 : frameCount(drawing, isPlain, options);
  const generator = drawingGenerator(drawing, conversion && (await import('@studioswing/engine')).createConverter);
  await writeVideo(path, framesOf(generator, count), {
    ...options,
    format,
    rate,
    pixFmt: format.pixelFormat,
    frameCount: count,
    sound: holdsSound && generator.hasSound ? soundOf(generator, count) : undefined,
  });
  if (!lengthGiven && !destination.still) {
    onNote?.(
      `wrote ${count === 1 ? 'one frame' : `${count} frames`} (--frames sets that) of ${describeFormat(format)}`,
    );
  }
}
