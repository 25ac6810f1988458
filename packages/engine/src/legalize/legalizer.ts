import {
  createFrame,
  type Frame,
  type LegalizePlan,
  pixelFormats,
  plan as planBetween,
  planeSizes,
  type VideoFormat,
} from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
import { compile } from '../program/compile.js';
import { frameCalls, type Rows } from '../wasm/calls.js';
import { type Call, Machine } from '../wasm/machine.js';
import { frameIn, planeCopier, reservePlanes } from '../wasm/runner.js';
import { chromaRecipe, clipTask, planarTwin } from './recipe.js';
import { recordRounds } from './rounds.js';

/** One legalisation, ready to run on any number of frames. */
export interface Legalizer {
  readonly plan: LegalizePlan;
  /** A frame to fill and legalise again and again. It is read without a copy. */
  readonly input: Frame;
  /** A frame to legalise into again and again. It is written without a copy. */
  readonly output: Frame;
  /** Legalises `input` into `output`, which may be the same frame, and returns `output`: a new frame by default. */
  legalize(input: Frame, output?: Frame): Frame;
}

/** A picture in a machine's memory. */
interface Picture {
  readonly format: VideoFormat;
  readonly planes: readonly Rows[];
}

function repacking(machine: Machine, from: Picture, to: Picture): Call[] {
  if (from === to) return [];
  const program = compile(planBetween(from.format, to.format));
  return frameCalls(program, from.format, machine, { input: from.planes, output: to.planes });
}

/** Planes have no padding here, so each is clipped in one call. */
function clipping(machine: Machine, plan: LegalizePlan, from: Picture, to: Picture): Call[] {
  const { components } = pixelFormats[from.format.pixelFormat];
  return components.map(({ plane }, component) => {
    const { kernel, args } = clipTask(plan, component);
    const { rowBytes, rows } = planeSizes(from.format)[plane];
    const count = (rowBytes * rows) / kernel.laneBytes;
    return { kernel, rows: [from.planes[plane].address, to.planes[plane].address], args: machine.place(args), count };
  });
}

/** Makes a plan from `planLegalize` ready to run, on WebAssembly. The result has the bytes of `legalizeReference`. */
export function createLegalizer(plan: LegalizePlan): Legalizer {
  const { format, chroma } = plan;
  const machine = new Machine();
  const reserve = (shape: VideoFormat): Picture => ({ format: shape, planes: reservePlanes(machine, shape) });
  const [source, target] = [reserve(format), reserve(format)];
  const pixelFormat = planarTwin(format.pixelFormat);
  const work = pixelFormat === format.pixelFormat ? target : reserve({ ...format, pixelFormat });
  const unpacked = work === target ? source : work;

  const start = machine.record([...repacking(machine, source, unpacked), ...clipping(machine, plan, unpacked, work)]);
  const desaturate =
    chroma &&
    recordRounds(machine, work.format, work.planes, chromaRecipe(pixelFormat, chroma.gamut, chroma.upsampling));
  const finish = machine.record(repacking(machine, work, target));

  const [ownInput, ownOutput] = [source, target].map(({ planes }) => frameIn(machine, format, planes));
  const [checkInput, checkOutput] = [frameChecker(format, 'input'), frameChecker(format, 'output')];
  const copy = planeCopier(format);
  return {
    plan,
    input: ownInput,
    output: ownOutput,
    legalize(input, output = createFrame(format)) {
      checkInput(input);
      checkOutput(output);
      copy(input, ownInput);
      start();
      desaturate?.();
      finish();
      copy(ownOutput, output);
      return output;
    },
  };
}
