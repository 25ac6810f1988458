import { type LegalizePlan, pixelFormats, plan as planBetween, planeSizes } from '@studioswing/core';
import { compile } from '../program/compile.js';
import type { Runner } from '../runner.js';
import { frameCalls } from '../wasm/calls.js';
import { type Call, Machine } from '../wasm/machine.js';
import { type Picture, reservePicture, runnerInMachine } from '../wasm/runner.js';
import { chromaRecipe, clipTask, planarTwin } from './recipe.js';
import { recordRounds } from './rounds.js';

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

/** Runs a legalisation in WebAssembly. `c/legalizer.c` is its native twin. */
export function wasmLegalizing(plan: LegalizePlan): Runner {
  const { format, chroma } = plan;
  const machine = new Machine();
  const [source, target] = [reservePicture(machine, format), reservePicture(machine, format)];
  const pixelFormat = planarTwin(format.pixelFormat);
  const work = pixelFormat === format.pixelFormat ? target : reservePicture(machine, { ...format, pixelFormat });
  const unpacked = work === target ? source : work;

  const start = machine.record([...repacking(machine, source, unpacked), ...clipping(machine, plan, unpacked, work)]);
  const desaturate =
    chroma &&
    recordRounds(machine, work.format, work.planes, chromaRecipe(pixelFormat, chroma.gamut, chroma.upsampling));
  const finish = machine.record(repacking(machine, work, target));

  return runnerInMachine(machine, source, target, () => {
    start();
    desaturate?.();
    finish();
  });
}
