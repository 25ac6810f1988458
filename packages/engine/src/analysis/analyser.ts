import { createFrame, type Frame, type LegalizePlan, pixelFormats } from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
import { times } from '../kernels/packing.js';
import { ProgramBuilder } from '../program/builder.js';
import type { Program } from '../program/program.js';
import { frameCalls } from '../wasm/calls.js';
import { Machine } from '../wasm/machine.js';
import { frameIn, planeCopier, reservePicture } from '../wasm/runner.js';
import { addAnalysis, colourCount } from './program.js';
import { countOf, greatestOf, totalsBytes } from './totals.js';

/** One component of one frame. Counts are of its own samples. */
export interface ComponentLevels {
  readonly min: number;
  readonly max: number;
  /** As stored: below black or above white, or for chroma beyond a full colour. */
  readonly beyondNominal: number;
  readonly reserved: number;
  /** Beyond the plan's limits after the filters of EBU R 103. It is not counted for Cb and Cr. */
  readonly illegal: number;
}

export interface FrameLevels {
  /** Without alpha. */
  readonly components: readonly ComponentLevels[];
  /** The pixels of a Y'CbCr picture whose R', G' or B' is beyond the limits, after those filters. */
  readonly outOfGamut: number;
}

export interface Analyser {
  /** A frame that is read without a copy. */
  readonly input: Frame;
  readonly analyse: (frame: Frame) => FrameLevels;
}

/** The program's output is a plane of totals for each component. */
export function analysisProgram(plan: LegalizePlan): Program {
  const builder = new ProgramBuilder();
  addAnalysis(builder, builder.read(pixelFormats[plan.format.pixelFormat]), plan);
  return builder.stages;
}

/** `run` adds a frame's levels to the totals. `ownInput` is a frame that it reads without a copy. */
export function analyserOn(
  { format }: LegalizePlan,
  totals: readonly Uint8Array[],
  run: (frame: Frame) => void,
  ownInput?: Frame,
): Analyser {
  const check = frameChecker(format, 'input');
  function analyse(frame: Frame): FrameLevels {
    check(frame);
    for (const each of totals) each.fill(0);
    run(frame);
    const components = totals.map((each) => ({
      min: 0xffff - greatestOf(each, 'invertedMin'),
      max: greatestOf(each, 'max'),
      beyondNominal: countOf(each, 'beyondNominal'),
      reserved: countOf(each, 'reserved'),
      illegal: countOf(each, 'illegal'),
    }));
    return { components, outOfGamut: countOf(totals[0], 'outOfGamut') };
  }
  return { input: ownInput ?? createFrame(format), analyse };
}

/** Measures every pixel of a frame against the limits of a plan from `planLegalize`, in WebAssembly. */
export function wasmAnalyser(plan: LegalizePlan): Analyser {
  const { format } = plan;
  const machine = new Machine();
  const input = reservePicture(machine, format);
  const output = times(colourCount(plan), () => ({ address: machine.reserve(totalsBytes), stride: 0 }));
  const play = machine.record(frameCalls(analysisProgram(plan), format, machine, { input: input.planes, output }));

  const [own, copy] = [frameIn(machine, input), planeCopier(format)];
  const totals = output.map(({ address }) => new Uint8Array(machine.buffer, address, totalsBytes));
  function run(frame: Frame): void {
    copy(frame, own);
    play();
  }
  return analyserOn(plan, totals, run, own);
}
