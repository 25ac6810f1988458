import { type Frame, type LegalizePlan, pixelFormats } from '@studioswing/core';
import { frameChecker } from '@studioswing/core/internal';
import { times } from '../kernels/packing.js';
import { ProgramBuilder } from '../program/builder.js';
import { frameCalls } from '../wasm/calls.js';
import { Machine } from '../wasm/machine.js';
import { frameIn, planeCopier, reservePlanes } from '../wasm/runner.js';
import { addAnalysis, colourCount } from './program.js';
import { totalAt, totalBytes, type TotalName, totalsBytes } from './totals.js';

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

/** Measures every pixel of a frame against the limits of a plan from `planLegalize`. */
export function createAnalyser(plan: LegalizePlan): Analyser {
  const { format } = plan;
  const machine = new Machine();
  const input = reservePlanes(machine, format);
  const totalsAt = machine.reserve(colourCount(plan) * totalsBytes);
  const output = times(colourCount(plan), (component) => ({ address: totalsAt + component * totalsBytes, stride: 0 }));
  const builder = new ProgramBuilder();
  addAnalysis(builder, builder.read(pixelFormats[format.pixelFormat]), plan);
  const play = machine.record(frameCalls(builder.stages, format, machine, { input, output }));

  const [own, copy, check] = [frameIn(machine, format, input), planeCopier(format), frameChecker(format, 'input')];
  const totals = new Uint8Array(machine.buffer, totalsAt, output.length * totalsBytes);
  const addressOf = (component: number, name: TotalName): number => output[component].address + totalAt(name);
  const greatest = (component: number, name: TotalName): number =>
    Math.max(...new Uint16Array(machine.buffer, addressOf(component, name), totalBytes / 2));
  const count = (component: number, name: TotalName): number =>
    new Uint32Array(machine.buffer, addressOf(component, name), totalBytes / 4).reduce((sum, lane) => sum + lane);

  function analyse(frame: Frame): FrameLevels {
    check(frame);
    copy(frame, own);
    totals.fill(0);
    play();
    const components = output.map((_, component) => ({
      min: 0xffff - greatest(component, 'invertedMin'),
      max: greatest(component, 'max'),
      beyondNominal: count(component, 'beyondNominal'),
      reserved: count(component, 'reserved'),
      illegal: count(component, 'illegal'),
    }));
    return { components, outOfGamut: count(0, 'outOfGamut') };
  }
  return { input: own, analyse };
}
