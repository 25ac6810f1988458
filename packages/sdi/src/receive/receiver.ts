import { type Frame, pictureLines, type StoredPicture, systemFormat } from '@studioswing/core';
import { Machine } from '@studioswing/engine/internal';
import type { FaultListener } from '../faults.js';
import { activeCrcs, type Crcs, crcWords } from '../raster/crc.js';
import { lineLayout } from '../raster/layout.js';
import { demultiplexKernel, reservePicture, wirePixelFormat } from '../raster/multiplex.js';
import { allBits, blankingWords, hex, lineNumberWords } from '../raster/words.js';
import { type Line, linesOf } from './lines.js';
import type { Lock } from './lock.js';

export interface ReceivedFrame {
  readonly index: number;
  /** In 10-bit 4:2:2, and valid until the next frame is asked for. A lost row is as it was in the frame before. */
  readonly picture: Frame;
  readonly lostLines: number;
}

export interface Listeners {
  readonly onFault: FaultListener;
  readonly onLine?: (line: Line) => void;
}

function reportWiring({ bus }: Lock, onFault: FaultListener): void {
  if (bus.reversed) {
    onFault({
      code: 'bits-reversed',
      message: 'the data lines are in reverse order: the lowest bit is where the highest should be',
    });
  }
  for (const { line, level } of bus.stuck) {
    onFault({ code: 'stuck-line', message: `data line ${line} is always ${level}` });
  }
}

/** Checks HD's line numbers and CRCs, given the CRCs of the line before if that can be relied on. */
function checkHdWords({ system, bus }: Lock, { words, number, fault }: Line, before: Crcs | undefined): void {
  const layout = lineLayout(system);
  const [low, high] = lineNumberWords(number);
  const isWrong = (at: number) => (right: number, index: number) =>
    ((right ^ words[at + index]) & bus.timing.live) !== 0;
  const wrongNumber = [low, low, high, high].findIndex(isWrong(layout.lineNumberAt));
  if (wrongNumber >= 0) {
    const at = layout.lineNumberAt + wrongNumber;
    fault(
      'line-number',
      at,
      `LN${wrongNumber >> 1} is ${hex(words[at])}, and should be ${hex(wrongNumber < 2 ? low : high)}`,
    );
  }
  // With a data line missing, every CRC is wrong, and says nothing more.
  if (!before || bus.timing.live !== allBits) return;
  const wrong = crcWords(before, words, 0, layout).map(isWrong(layout.crcAt));
  ['chroma', 'luma'].forEach((name, channel) => {
    const covered = `the active words of line ${number - 1 || system.totalLines}, and this line's EAV and number`;
    if (wrong[channel] || wrong[channel + 2]) {
      fault('crc', layout.crcAt + channel, `the ${name} CRC does not match ${covered}`);
    }
  });
}

/**
 * Gathers lines into pictures. A frame that the stream starts or ends within is reported and left out. One that is
 * damaged in between is kept, so that the frames keep their times.
 */
export async function* receive(
  lock: Lock,
  stored: StoredPicture,
  { onFault, onLine }: Listeners,
): AsyncGenerator<ReceivedFrame> {
  const { system } = lock;
  const layout = lineLayout(system);
  const lines = pictureLines(system, stored);
  const [firstLine, lastLine] = [Math.min(...lines), Math.max(...lines)];

  const machine = new Machine();
  const room = reservePicture(machine, systemFormat(system, { picture: stored, pixFmt: wirePixelFormat }));
  const activeAt = machine.reserve(4 * system.width);
  const rowsOfLine = new Map(
    lines.map((line, row) => [line, machine.place(Int32Array.of(activeAt, ...room.rowsAt(row)))]),
  );
  const startCrcs = activeCrcs(machine, layout);
  const [crcsOf, demultiplex, picture] = [startCrcs(), machine.bind(demultiplexKernel), room.frame()];
  const active = new Uint16Array(machine.buffer, activeAt, 2 * system.width);

  active.set(active.map((_, word) => blankingWords[word % 2]));
  for (const rows of rowsOfLine.values()) demultiplex(rows, 0, system.width / 2);
  reportWiring(lock, onFault);

  let gathering: { index: number; from: number; to: number; rows: number } | undefined;
  function* finish(streamEnds: boolean): Generator<ReceivedFrame> {
    if (!gathering) return;
    const { index, from, to, rows } = gathering;
    const [lateStart, earlyEnd] = [index === 0 && from > firstLine, streamEnds && to < lastLine];
    if (!lateStart && !earlyEnd) yield { index, picture, lostLines: lines.length - rows };
    else {
      const message = `the stream ${lateStart ? 'starts' : 'ends'} within this frame, so it is left out`;
      onFault({ code: 'cut-off', message, place: { frame: index, line: lateStart ? from : to, word: 0 } });
    }
  }

  let crcs: Crcs | undefined;
  for await (const line of linesOf(lock, onFault)) {
    if (line.frame !== gathering?.index) {
      yield* finish(false);
      gathering = { index: line.frame, from: line.number, to: 0, rows: 0 };
    }
    if (layout.channels === 2 && line.words.length >= layout.blankingAt) {
      checkHdWords(lock, line, line.follows ? crcs : undefined);
    }
    onLine?.(line);
    // A line of the wrong length shows that the stream went on, unless it is the very last.
    gathering.to = line.whole ? line.number : Math.max(1, line.number - 1);
    if (!line.whole) continue;

    active.set(line.words.subarray(layout.activeAt));
    if (layout.channels === 2) crcs = crcsOf(activeAt);
    const rows = rowsOfLine.get(line.number);
    if (rows === undefined) continue;
    demultiplex(rows, 0, system.width / 2);
    gathering.rows++;
  }
  yield* finish(true);
}
