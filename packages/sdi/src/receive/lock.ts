// From the bytes of a file to words, a bus and a raster.
import { lineFlags, StudioswingError, type System, systems, videoSystem } from '@studioswing/core';
import { utf16EncodingOf } from '@studioswing/core/internal';
import { packedUnpacker, serialUnpacker } from '../packing/bit-aligner.js';
import { type CsvOptions, csvReader } from '../packing/csv.js';
import { type SdiPacking, packingNames } from '../packing/names.js';
import { readHexLines, textUnpacker } from '../packing/text.js';
import { byteUnpacker, joined, type Unpacker, wordUnpacker } from '../packing/unpacker.js';
import { lineLayout } from '../raster/layout.js';
import { readLineNumber } from '../raster/words.js';
import { type Bus, identifyBus } from './bus.js';
import { WordQueue } from './word-queue.js';

/** A file's bytes, in pieces of any size. */
export type SdiSource = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** What is known of a stream. All of it can be left out. */
export interface SdiReadOptions extends CsvOptions {
  /** The default is to work it out from the words. */
  readonly system?: string;
  /** The default is to work it out from the bytes. */
  readonly packing?: string;
  /** What to call the stream in an error. */
  readonly name?: string;
}

/** A stream that is ready to be read from its start. */
export interface Lock {
  readonly packing: SdiPacking;
  readonly bus: Bus;
  readonly system: System;
  /** The other systems whose words are just the same. Only their clocks differ. */
  readonly alike: readonly System[];
  readonly queue: WordQueue;
}

/** Timing words are looked for in this much of the start, and failing that in the larger amount. */
const searchedBytes = [2 ** 18, 2 ** 23];

function unpackersFor(packing: SdiPacking, options: CsvOptions): (() => Unpacker)[] {
  return {
    words: [() => wordUnpacker(0), () => wordUnpacker(1)],
    bytes: [() => byteUnpacker],
    packed: [packedUnpacker],
    serial: [serialUnpacker],
    hex: [() => textUnpacker(readHexLines)],
    csv: [() => textUnpacker(csvReader(options))],
  }[packing];
}

function likelyPackings(head: Uint8Array, { packing, columns, clock }: SdiReadOptions): SdiPacking[] {
  if (packing !== undefined) return [packingNames.parse(packing, '--packing')];
  const text = new TextDecoder(utf16EncodingOf(head)).decode(head.subarray(0, 4096));
  if ((text.match(/[ -~\t\r\n]/g)?.length ?? 0) < 0.95 * text.length || !/\n|\r/.test(text)) {
    return ['words', 'bytes', 'packed', 'serial'];
  }
  const isTable = columns ?? clock ?? /^[^/#\r\n]*([,;\t].*[\r\n]|[g-w])/im.test(text);
  return [isTable ? 'csv' : 'hex'];
}

function noTimingWords(name: string, tried: readonly SdiPacking[], bytes: number): StudioswingError {
  if (bytes === 0) return new StudioswingError('invalid-input', `${name} is empty.`, 'Check the capture.');
  return new StudioswingError(
    'invalid-input',
    `${name} has no lines of timing words (3FFh 000h 000h, or FFh 00h 00h) in its first ${bytes.toLocaleString('en')} bytes, read as ${tried.join(', as ')}, in either bit order.`,
    'It needs at least three whole lines of BT.656 or HD-SDI, with one word for each clock. studioswing sdi encode writes a stream to compare with.',
  );
}

/** The usual rate for a raster: its 1/1.001 twin if it has one, and else the lowest. */
function byLikelihood(a: System, b: System): number {
  return a.frameRate.num / a.frameRate.den - b.frameRate.num / b.frameRate.den;
}

async function identifySystems(queue: WordQueue, { timing, lineLength, stuck }: Bus, name: string): Promise<System[]> {
  const misfit = (system: System): number =>
    lineLayout(system).channels === timing.channels ? Math.abs(lineLayout(system).length - lineLength) : Infinity;
  const least = Math.min(...systems.map(misfit));
  // A line that is a few words out is a fault to report, and not another raster.
  if (least > lineLength / 50) {
    const problem = `${name} has lines of ${lineLength} words, which no ${timing.channels === 1 ? 'BT.656' : 'HD-SDI'} raster has.`;
    throw new StudioswingError(
      'invalid-input',
      problem,
      'Check that each clock gives one word, and that HD has both channels, chroma first. --system names the raster to check against.',
    );
  }
  const fitting = systems.filter((system) => misfit(system) === least);
  if (timing.channels === 1) return fitting;

  // Interlaced and progressive rasters have lines of one length, and differ in their flags.
  await queue.fill(lineLength * fitting[0].totalLines);
  const words = queue.view();
  const { lineNumberAt } = lineLayout(fitting[0]);
  const seen = timing.eavsIn(words).map((at) => ({
    ...timing.flagsAt(words, at),
    line: readLineNumber(words[at + lineNumberAt], words[at + lineNumberAt + 2]),
  }));
  const disagreements = fitting.map((system) => {
    const differs = ({ f, v, line }: (typeof seen)[number]): boolean =>
      stuck.length > 0 || line < 1 || line > system.totalLines
        ? f === 1 && system.activeLines.length === 1
        : f !== lineFlags(system, line).f || v !== lineFlags(system, line).v;
    return seen.filter(differs).length;
  });
  return fitting.filter((_, index) => disagreements[index] === Math.min(...disagreements)).sort(byLikelihood);
}

async function* piecesOf(bytes: SdiSource): AsyncGenerator<Uint8Array, undefined> {
  yield* bytes;
}

async function* wordsOf(
  head: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
  unpack: Unpacker,
): AsyncGenerator<Uint16Array> {
  yield unpack(head);
  for await (const piece of rest) yield unpack(piece);
  yield unpack(undefined);
}

/** Finds out how a stream is stored, wired and scanned. */
export async function lock(bytes: SdiSource, options: SdiReadOptions): Promise<Lock> {
  const { name = 'The stream' } = options;
  const given = options.system === undefined ? undefined : videoSystem(options.system);
  const pieces = piecesOf(bytes);
  let head: Uint8Array = new Uint8Array();
  let ended = false;

  for (const wanted of searchedBytes) {
    const gathered = [head];
    for (let length = head.length; length < wanted && !ended;) {
      const { value } = await pieces.next();
      ended = value === undefined;
      // The caller may use a piece's memory again.
      if (value) length += gathered[gathered.push(new Uint8Array(value)) - 1].length;
    }
    head = joined(...gathered);
    const sample = head.subarray(0, wanted);

    for (const packing of likelyPackings(sample, options)) {
      for (const create of unpackersFor(packing, options)) {
        const unpack = create();
        const early = unpack(sample).slice();
        const bus = identifyBus(
          ended && sample.length === head.length ? Uint16Array.from([...early, ...unpack(undefined)]) : early,
        );
        if (!bus) continue;
        const queue = new WordQueue(wordsOf(head, pieces, create()));
        if (bus.translation) queue.translate(bus.translation);
        const [system, ...alike] = given ? [given] : await identifySystems(queue, bus, name);
        if (lineLayout(system).channels === bus.timing.channels) return { packing, bus, system, alike, queue };
        const problem = `${name} has the timing words of ${bus.timing.channels === 1 ? 'BT.656' : 'HD-SDI'}, so it is not ${system.name}.`;
        throw new StudioswingError('invalid-input', problem, 'Leave out --system, and it is worked out.');
      }
    }
  }
  const searched = head.subarray(0, searchedBytes.at(-1));
  throw noTimingWords(name, likelyPackings(searched, options), searched.length);
}
