import { createFrame, type Frame, lineFlags, type System, systemFormat, writeSamples } from '@studioswing/core';
import { wholePicture } from '@studioswing/core/internal';
import { type SdiStream, streamOf } from '../decoder.js';
import type { SdiFault, SdiFaultCode, SdiPlace } from '../faults.js';
import { lineLayout } from '../raster/layout.js';
import { wirePixelFormat } from '../raster/multiplex.js';
import { allBits, hex } from '../raster/words.js';
import type { Line } from '../receive/lines.js';
import { type SdiSource, type Lock, lock, type SdiReadOptions } from '../receive/lock.js';
import { receive } from '../receive/receiver.js';
import type { Packet } from './ancillary.js';
import { checkContents, hasSwappedBlanking } from './line-contents.js';
import { compare, recognise, type Recognition } from './recognise.js';

/** All the faults of one kind. */
export interface SdiFinding {
  readonly code: SdiFaultCode;
  /** `info` is no fault of the stream. */
  readonly severity: 'error' | 'info';
  readonly count: number;
  /** The first hundred. */
  readonly faults: readonly SdiFault[];
}

/** All the ancillary packets of one kind. `sdid` is absent from a DID of 80h up, which has none. */
export interface SdiPackets {
  readonly did: number;
  readonly sdid?: number;
  readonly count: number;
  readonly wrongChecksums: number;
  /** Where the first one is, and its count of data words. */
  readonly first: SdiPlace & { readonly dataCount: number };
}

/** What `inspectSdi` found. */
export interface SdiReport extends SdiStream {
  /** Frames whose every picture line lies within the stream. */
  readonly frames: number;
  readonly lines: number;
  readonly findings: readonly SdiFinding[];
  readonly ancillary: readonly SdiPackets[];
  /** The test signal that the stream carries, and how many samples in all are not the signal's. */
  readonly signal?: { readonly name: string; readonly differingSamples: number };
  /** The first frame with a fault, or else the first whole one: every word as a picture, a line to a row from its EAV. */
  readonly raster: { readonly frame: number; readonly picture: Frame };
}

const faultsKept = 100;
const harmless: readonly SdiFaultCode[] = ['cut-off', 'field-blanking-data'];
const swapMessages = {
  'y-c-swapped': 'luma and chroma have changed places: the order should be Cb Y Cr Y',
  'cb-cr-swapped': 'Cb and Cr have changed places: the order should be Cb Y Cr Y',
};

function rasterPicture(system: System, raster: Uint16Array): Frame {
  const format = {
    ...systemFormat(system, { pixFmt: wirePixelFormat }),
    width: system.totalSamples,
    height: system.totalLines,
  };
  const component = (first: number, step: number): Uint16Array => {
    const codes = new Uint16Array(raster.length / step);
    for (let at = 0; at < codes.length; at++) codes[at] = raster[first + at * step] & allBits;
    return codes;
  };
  const picture = createFrame({ ...format, scan: 'progressive' });
  writeSamples(picture, [component(1, 2), component(0, 4), component(2, 4)]);
  return picture;
}

/** What is gathered on the way through a stream. Its size does not grow with the stream's. */
class Inspection {
  readonly findings = new Map<SdiFaultCode, SdiFinding & { faults: SdiFault[] }>();
  readonly packets = new Map<number, SdiPackets>();
  lines = 0;
  recognition?: Recognition;
  differingSamples = 0;
  readonly #lock: Lock;
  readonly #raster: Uint16Array;
  readonly #wholeLines = new Set<number>();
  #frame = 0;
  #blankingSwapped = false;
  #faultyFrame?: number;
  #shown?: { frame: number; words: Uint16Array; rank: number };

  constructor(locked: Lock) {
    this.#lock = locked;
    this.#raster = new Uint16Array(lineLayout(locked.system).length * locked.system.totalLines);
  }

  readonly onFault = (fault: SdiFault): void => {
    const { code, place } = fault;
    const severity = harmless.includes(code) ? 'info' : 'error';
    const { count = 0, faults = [] } = this.findings.get(code) ?? {};
    if (count < faultsKept) faults.push(fault);
    this.findings.set(code, { code, severity, count: count + 1, faults });
    if (severity === 'error') this.#faultyFrame ??= place?.frame;
  };

  #noteSwap(code: keyof typeof swapMessages): void {
    if (!this.findings.has(code)) this.onFault({ code, message: swapMessages[code] });
  }

  #notePacket({ did, sdid, dataCount, intact }: Packet, place: SdiPlace): void {
    const kind = did < 0x80 ? { did, sdid } : { did };
    const key = 256 * did + (kind.sdid ?? 0);
    const { count = 0, wrongChecksums = 0, first = { ...place, dataCount } } = this.packets.get(key) ?? {};
    this.packets.set(key, { ...kind, count: count + 1, wrongChecksums: wrongChecksums + Number(!intact), first });
  }

  readonly onLine = (line: Line): void => {
    const { frame, number, words, whole } = line;
    if (frame !== this.#frame) {
      this.endFrame();
      this.#raster.fill(0);
      this.#wholeLines.clear();
      this.#frame = frame;
    }
    this.lines++;
    this.#raster.set(words, (number - 1) * lineLayout(this.#lock.system).length);
    if (!whole) return;
    this.#wholeLines.add(number);
    this.#blankingSwapped ||= hasSwappedBlanking(this.#lock, line);
    if (this.#blankingSwapped) this.#noteSwap('y-c-swapped');
    checkContents(this.#lock, line, this.#blankingSwapped, (packet, word) =>
      this.#notePacket(packet, { frame, line: number, word }),
    );
  };

  /** Compares a frame's whole lines with the test signal. That is looked for until one whole frame has gone by. */
  #compareLines(lines: readonly number[]): void {
    const { system, bus } = this.#lock;
    const { live } = bus.timing;
    if (this.#frame < 2 && lines.length > 0) this.recognition ??= recognise(this.#lock, this.#raster, lines);
    if (!this.recognition) return;
    const { swap, rasters, name } = this.recognition;
    if (swap !== 'none') this.#noteSwap(swap);

    const how = { lines, swap, live };
    const counts = rasters.map((right) => compare(system, [this.#raster, right], how));
    const fewest = Math.min(...counts);
    if (fewest === 0) return;
    this.differingSamples += fewest;
    let lastLine = 0;
    compare(system, [this.#raster, rasters[counts.indexOf(fewest)]], how, (line, word, right) => {
      if (line === lastLine) return;
      lastLine = line;
      const message = `${hex(this.#raster[(line - 1) * lineLayout(system).length + word])} is ${hex(right)} in ${name}`;
      this.onFault({ code: 'signal-differs', message, place: { frame: this.#frame, line, word } });
    });
  }

  /** Finishes with a frame, and gives the best one so far to show. */
  endFrame(): { frame: number; words: Uint16Array } {
    const { system } = this.#lock;
    this.#compareLines([...this.#wholeLines].filter((line) => lineFlags(system, line).v === 0));
    const rank = this.#faultyFrame === this.#frame ? Infinity : this.#wholeLines.size;
    if (!this.#shown || rank > this.#shown.rank) {
      this.#shown = { frame: this.#frame, words: this.#raster.slice(), rank };
    }
    return this.#shown;
  }
}

/** Reads a whole stream, and says what is wrong with it and where. */
export async function inspectSdi(source: SdiSource, options: SdiReadOptions = {}): Promise<SdiReport> {
  const locked = await lock(source, options);
  const inspection = new Inspection(locked);
  let frames = 0;
  const received = receive(locked, wholePicture(locked.system), inspection);
  while (!(await received.next()).done) frames++;
  const { frame, words } = inspection.endFrame();
  const { recognition, differingSamples } = inspection;
  return {
    ...streamOf(locked),
    frames,
    lines: inspection.lines,
    findings: [...inspection.findings.values()],
    ancillary: [...inspection.packets.values()],
    ...(recognition && { signal: { name: recognition.name, differingSamples } }),
    raster: { frame, picture: rasterPicture(locked.system, words) },
  };
}
