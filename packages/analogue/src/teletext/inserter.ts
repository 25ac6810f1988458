import type { Dsp, Row } from '../dsp/dsp.js';
import { sequence } from '../dsp/arithmetic.js';
import { sinc } from '../dsp/filters.js';
import { pagePackets } from './packets.js';
import type { TeletextPage } from './page.js';
import { bitsPerLine, firstBit, oneLevel, preamble, samplesPerBit, teletextLines } from './waveform.js';

/** Old receivers take only the last sixteen lines before the picture. */
const linesUsed = 16;
/** With this roll-off the spectrum ends at 5 MHz. */
const rollOff = 0.44;
const pulseSamples = 16;

function raisedCosine(bits: number): number {
  const x = 2 * rollOff * bits;
  return (sinc(bits) * Math.PI * (sinc((x + 1) / 2) + sinc((x - 1) / 2))) / 4;
}

/** The packets of each field, for one round of the pages. A receiver gets a field to clear its page after a header. */
function schedule(pages: readonly TeletextPage[], linesPerField: number): Uint8Array[][] {
  const fields: Uint8Array[][] = [[]];
  for (const page of pages) {
    pagePackets(page).forEach((packet, index) => {
      if (fields[fields.length - 1].length === linesPerField || index === 1) fields.push([]);
      fields[fields.length - 1].push(packet);
    });
  }
  return fields;
}

function dataLines(reserved: readonly number[]): number[][] {
  return teletextLines.map(([, last]) =>
    sequence(linesUsed, (index) => last - linesUsed + 1 + index).filter((line) => !reserved.includes(line)),
  );
}

/** The frames that one round of the pages takes, if test lines take their places too. */
export function teletextFrameCount(pages: readonly TeletextPage[]): number {
  return Math.ceil(schedule(pages, linesUsed - 2).length / 2);
}

/** Adds the next packet to each line that carries teletext, going round the pages for ever. Lines come in order. */
export function createTeletextInserter(
  { heap }: Dsp,
  pages: readonly TeletextPage[],
  reserved: readonly number[],
): (out: Row, line: number) => void {
  const lines = dataLines(reserved);
  const fields = schedule(pages, lines[0].length);
  const pulses = sequence(bitsPerLine, (bit) => {
    const centre = firstBit + bit * samplesPerBit;
    const start = Math.ceil(centre - pulseSamples / 2);
    return {
      start,
      levels: sequence(pulseSamples, (n) => oneLevel * raisedCosine((start + n - centre) / samplesPerBit)),
    };
  });
  let field = -1;

  return (out, line) => {
    const slot = Math.max(lines[0].indexOf(line), lines[1].indexOf(line));
    if (slot === 0) field = (field + 1) % fields.length;
    const packet = slot < 0 ? undefined : fields[field].at(slot);
    if (!packet) return;
    const bytes = [...preamble, ...packet];
    pulses.forEach(({ start, levels }, bit) => {
      if (((bytes[bit >> 3] >> (bit & 7)) & 1) === 0) return;
      for (let n = 0; n < pulseSamples; n++) heap[out + start + n] += levels[n];
    });
  };
}
