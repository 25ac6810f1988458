import type { Dsp, Row } from '../dsp/dsp.js';
import { Oscillator } from '../dsp/oscillator.js';
import { gate } from '../dsp/shapes.js';
import type { Placement } from '../picture/placement.js';
import type { Planes } from '../picture/planes.js';
import { createTeletextInserter } from '../teletext/inserter.js';
import type { TeletextPage } from '../teletext/page.js';
import { lumaLowPass } from './band-limits.js';
import type { ChromaLine } from './chroma.js';
import { linePulses, pictureSpan, syncShape } from './line-plan.js';
import { perSample, rowsByLine, shapeRow } from './line-rows.js';
import { carrierAt, createQuadratureModulator } from './quadrature-modulator.js';
import { createSecamModulator } from './secam-modulator.js';
import { lumaTrap } from './secam-networks.js';
import { blackLevel, type CompositeStandard, radians, rasters, subcarrierFrequency } from './standards.js';
import { testChromaAngle, testLines } from './test-lines.js';

export interface ModulatorSettings {
  readonly standard: CompositeStandard;
  readonly setup?: number;
  readonly narrowQ?: boolean;
  readonly phaseError?: number;
  readonly separate?: boolean;
  readonly vits?: boolean;
  readonly teletext?: readonly TeletextPage[];
}

/** Writes one line of one frame, in volts, to a row for each channel. */
export type LineModulator = (out: readonly Row[], frame: number, line: number) => void;

type TestLineInserter = (luma: Row, chroma: Row, frame: number, line: number) => void;

function createTestLineInserter(dsp: Dsp): TestLineInserter {
  const { system } = rasters.pal;
  const oscillator = new Oscillator(dsp, system.totalSamples, perSample(subcarrierFrequency('pal')));
  const rows = new Map(
    [...testLines()].map(([line, { luma, chroma }]) => [
      line,
      [luma, chroma].map((each) => shapeRow(dsp, system, each)),
    ]),
  );
  return (luma, chroma, frame, line) => {
    const parts = rows.get(line);
    if (!parts) return;
    const { phase, vSign } = carrierAt('pal', frame, line);
    dsp.mix(luma, luma, 1, parts[0], 1, 0, system.totalSamples);
    oscillator.modulate(chroma, parts[1], 1, phase + vSign * radians(testChromaAngle));
  };
}

/** The composite signal of the picture in `planes`, at 13.5 MHz. With `separate`, luma and chroma go to two rows. */
export function createCompositeModulator(
  dsp: Dsp,
  planes: Planes,
  { left, rowOfLine }: Placement,
  settings: ModulatorSettings,
): LineModulator {
  const { standard, separate, vits, teletext } = settings;
  const raster = rasters[standard];
  const { system } = raster;
  const { totalSamples: length, activeStart: start } = system;
  const black = blackLevel(standard, settings.setup);
  const span = raster.white - black;

  const syncs = rowsByLine(
    system,
    (line) => linePulses(raster, line),
    (_, line) => shapeRow(dsp, system, syncShape(raster, line)),
  );
  const windows = rowsByLine(
    system,
    (line) => pictureSpan(raster, line),
    ([from, to]) => shapeRow(dsp, system, gate(from, to, raster.blankingRise)),
  );
  const blackRow = shapeRow(dsp, system, () => black);
  const [y, cb, cr, limited, trapped, zero] = [0, 1, 2, 3, 4, 5].map(() => dsp.row(length));
  dsp.heap.fill(black, y, y + length);

  const limitLuma = dsp.filter(lumaLowPass(raster));
  // Luma near the subcarrier would capture a SECAM decoder's limiter.
  const trapLuma = standard === 'secam' && !separate ? dsp.filter(lumaTrap()) : undefined;
  const addChroma =
    standard === 'secam'
      ? createSecamModulator(dsp, !teletext)
      : createQuadratureModulator(dsp, standard, { ...settings, span });
  const addTestLine = vits ? createTestLineInserter(dsp) : undefined;
  const addTeletext = teletext && createTeletextInserter(dsp, teletext, vits ? [...testLines().keys()] : []);

  function readLuma(row: number): Row {
    planes.read(y + left, 0, row, span, black);
    limitLuma(limited + start, y + start, system.width);
    trapLuma?.(trapped + start, limited + start, system.width);
    return trapLuma ? trapped : limited;
  }

  function readChroma(row: number | undefined, window: Row): ChromaLine {
    if (row === undefined) return { cb: zero, cr: zero, window };
    planes.read(cb + left, 1, row);
    planes.read(cr + left, 2, row);
    return { cb, cr, window };
  }

  return (out, frame, line) => {
    const luma = out[0];
    const chroma = separate ? out[1] : luma;
    const window = windows[line];
    const row = window === undefined ? undefined : rowOfLine.get(line);
    dsp.multiplyAdd(luma, window ?? zero, row === undefined ? blackRow : readLuma(row), syncs[line] ?? zero, length);
    if (separate) dsp.heap.fill(0, chroma, chroma + length);
    addChroma(chroma, frame, line, window === undefined ? undefined : readChroma(row, window));
    addTestLine?.(luma, chroma, frame, line);
    addTeletext?.(luma, line);
  };
}
