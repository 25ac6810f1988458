import { copyFrame, type Frame, pictureLines, type StoredPicture, type System, systemFormat } from '@studioswing/core';
import { Machine } from '@studioswing/engine/internal';
import { activeCrcs, crcWords } from './crc.js';
import { lineLayout, writeBlankRaster } from './layout.js';
import { multiplexKernel, reservePicture, wirePixelFormat } from './multiplex.js';

/** A function from 10-bit 4:2:2 pictures to whole rasters, from line 1's EAV. Each raster replaces the last. */
export function rasteriser(system: System, picture: StoredPicture): (frame: Frame) => Uint16Array {
  const layout = lineLayout(system);
  const { totalLines, width } = system;
  const machine = new Machine();
  const stored = reservePicture(machine, systemFormat(system, { picture, pixFmt: wirePixelFormat }));
  const rasterAt = machine.reserve(2 * layout.length * totalLines);
  const activeOf = (line: number): number => rasterAt + 2 * ((line - 1) * layout.length + layout.activeAt);
  const startCrcs = activeCrcs(machine, layout);
  const multiplex = machine.record(
    pictureLines(system, picture).map((line, row) => ({
      kernel: multiplexKernel,
      rows: [...stored.rowsAt(row), activeOf(line)],
      args: 0,
      count: width / 2,
    })),
  );

  const [own, raster, crcsOf] = [
    stored.frame(),
    new Uint16Array(machine.buffer, rasterAt, layout.length * totalLines),
    startCrcs(),
  ];
  writeBlankRaster(system, raster);
  return (frame) => {
    copyFrame(frame, own);
    multiplex();
    for (let line = 1; layout.channels === 2 && line <= totalLines; line++) {
      // The last line is blank in every frame, so this frame's stands in for the one before's.
      const start = (line - 1) * layout.length;
      raster.set(crcWords(crcsOf(activeOf(line - 1 || totalLines)), raster, start, layout), start + layout.crcAt);
    }
    return raster;
  };
}
