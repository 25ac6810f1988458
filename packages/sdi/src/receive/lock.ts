// From the bytes of a file to words, a bus and a raster.
import { StudioswingError, type System, videoSystem } from '@studioswing/core';
import { utf16EncodingOf } from '@studioswing/core/internal';
import { packedUnpacker, serialUnpacker } from '../packing/bit-aligner.js';
import { type CsvOptions, csvReader } from '../packing/csv.js';
import { hexReader, looksLikeHex } from '../packing/hex.js';
import { type SdiPacking, packingNames } from '../packing/names.js';
import { textUnpacker } from '../packing/text.js';
import { byteUnpacker, joined, type Unpacker, wordUnpacker } from '../packing/unpacker.js';
import { type Bus, identifyBus } from './bus.js';
import { checkSystem, identifySystems } from './identify.js';
import { WordQueue } from './word-queue.js';

/** A file's bytes, in pieces of any length. Each piece is used up before the next is asked for. */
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
  /** Lets go of the source, which a stream takes as the sign to close its file. */
  close(): Promise<unknown>;
}

/** Timing words are looked for in this much of the start, and failing that in the larger amount. */
const searchedBytes = [2 ** 18, 2 ** 23];
const longestPiece = 2 ** 20;

function unpackersFor(packing: SdiPacking, name: string, options: CsvOptions): (() => Unpacker)[] {
  return {
    words: [() => wordUnpacker(0), () => wordUnpacker(1)],
    bytes: [() => byteUnpacker],
    packed: [packedUnpacker],
    serial: [serialUnpacker],
    hex: [() => textUnpacker(name, hexReader())],
    csv: [() => textUnpacker(name, csvReader(name, options))],
  }[packing];
}

function likelyPackings(head: Uint8Array, { packing, columns, clock }: SdiReadOptions): SdiPacking[] {
  if (packing !== undefined) return [packingNames.parse(packing, '--packing')];
  const text = new TextDecoder(utf16EncodingOf(head)).decode(head.subarray(0, 4096));
  if ((text.match(/[ -~\t\r\n]/g)?.length ?? 0) < 0.95 * text.length || !/\n|\r/.test(text)) {
    return ['words', 'bytes', 'packed', 'serial'];
  }
  return [columns === undefined && clock === undefined && looksLikeHex(text) ? 'hex' : 'csv'];
}

function noTimingWords(name: string, tried: readonly SdiPacking[], bytes: number): StudioswingError {
  if (bytes === 0) return new StudioswingError('invalid-input', `${name} is empty.`, 'Check the capture.');
  return new StudioswingError(
    'invalid-input',
    `${name} has no lines of timing words (3FFh 000h 000h, or FFh 00h 00h) in its first ${bytes.toLocaleString('en')} bytes, read as ${tried.join(', as ')}, in either bit order.`,
    'It needs at least three whole lines of BT.656 or HD-SDI, with one word for each clock. studioswing sdi encode writes a stream to compare with.',
  );
}

/** A piece is copied, and may become one string, so a whole file is not taken at once. */
async function* piecesOf(source: SdiSource): AsyncGenerator<Uint8Array, undefined> {
  for await (const piece of source) {
    for (let at = 0; at < piece.length; at += longestPiece) yield piece.subarray(at, at + longestPiece);
  }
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

function wordsIn(sample: Uint8Array, unpack: Unpacker, isWhole: boolean): Uint16Array {
  const early = unpack(sample).slice();
  const late = isWhole ? unpack(undefined) : [];
  const words = new Uint16Array(early.length + late.length);
  words.set(early);
  words.set(late, early.length);
  return words;
}

async function search(pieces: ReturnType<typeof piecesOf>, options: SdiReadOptions): Promise<Omit<Lock, 'close'>> {
  const { name = 'The stream' } = options;
  const given = options.system === undefined ? undefined : videoSystem(options.system);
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
      for (const create of unpackersFor(packing, name, options)) {
        const bus = identifyBus(wordsIn(sample, create(), ended));
        if (!bus) continue;
        if (given) checkSystem(given, bus, name);
        const queue = new WordQueue(wordsOf(head, pieces, create()), bus.translation);
        const [system, ...alike] = given ? [given] : await identifySystems(queue, bus, name);
        return { packing, bus, system, alike, queue };
      }
    }
    if (ended) break;
  }
  const searched = head.subarray(0, searchedBytes.at(-1));
  throw noTimingWords(name, likelyPackings(searched, options), searched.length);
}

/** Finds out how a stream is stored, wired and scanned. */
export async function lock(source: SdiSource, options: SdiReadOptions): Promise<Lock> {
  const pieces = piecesOf(source);
  const close = (): Promise<unknown> => pieces.return(undefined);
  try {
    return { ...(await search(pieces, options)), close };
  } catch (error) {
    await close();
    throw error;
  }
}
