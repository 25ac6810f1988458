import { type LegalizePlan, type Plane, type Size, StudioswingError, tagsToH273 } from '@studioswing/core';
import { isInterlaced, limitsNames, sitingNames } from '@studioswing/core/internal';
import type { CpuLevel } from '../emit/values.js';
import type { Program } from '../program/program.js';
import type { Runner } from '../runner.js';
import { addonPath } from './locations.js';
import { cpuLevels, levelNumber, programWords } from './program-words.js';

/** c/node/addon.c. */
interface Addon {
  kernelNames(): string[];
  cpuHas(level: number): boolean;
  load(
    graph: Int32Array,
    args: Int32Array,
    width: number,
    height: number,
    level: number,
    threads: number,
  ): object | undefined;
  run(runner: object, input: readonly Plane[], output: readonly Plane[]): void;
  loadLegalizer(pixelFormat: string, settings: Int32Array): object | undefined;
  legalize(legalizer: object, input: readonly Plane[], output: readonly Plane[]): void;
}

let loaded: Addon | undefined;

function findAddon(): Addon | undefined {
  if (loaded) return loaded;
  const module = { exports: {} };
  try {
    process.dlopen(module, addonPath());
  } catch {
    // It is not built, or was built on another system, or a bundler left the C behind. WebAssembly still works.
    return undefined;
  }
  return (loaded = module.exports as Addon);
}

/** The native kernels that are built and that this CPU can run, from the slowest up. */
export function nativeLevels(): CpuLevel[] {
  const addon = findAddon();
  return cpuLevels.filter((level) => addon?.cpuHas(levelNumber(level)));
}

/** The build compiles the general kernels, and the fused ones that BT.601 and BT.709 need. */
export function isCompiled(program: Program): boolean {
  const names = findAddon()?.kernelNames() ?? [];
  return program.every(({ kernel }) => names.includes(kernel.name));
}

function outOfMemory(): never {
  throw new StudioswingError('unsupported', 'There is not enough memory for the kernels.', 'Use fewer threads.');
}

/** Runs a program, whose kernels are compiled, at one of the native levels. */
export function nativeRunner(program: Program, { width, height }: Size, level: CpuLevel, threads: number): Runner {
  const addon = findAddon() as Addon;
  const names = addon.kernelNames();
  const { graph, args } = programWords({ stages: program }, ({ name }) => names.indexOf(name));
  const runner = addon.load(graph, args, width, height, levelNumber(level), threads) ?? outOfMemory();
  return { kernels: level, run: (input, output) => addon.run(runner, input.planes, output.planes) };
}

/** The numbers of a `SwingLimitSettings`, which C plans a legalisation from. */
export function limitSettings({ format, limits }: LegalizePlan, level: CpuLevel): Int32Array {
  const { matrix, fullRange } = tagsToH273(format);
  const siting = sitingNames.names.findIndex((name) => name === format.siting);
  const picture = [format.width, format.height, Number(isInterlaced(format)), matrix, Number(fullRange)];
  return Int32Array.of(...picture, Math.max(0, siting), limitsNames.names.indexOf(limits), levelNumber(level));
}

export function nativeLegalizing(plan: LegalizePlan, level: CpuLevel): Runner {
  const addon = findAddon() as Addon;
  const legalizer = addon.loadLegalizer(plan.format.pixelFormat, limitSettings(plan, level)) ?? outOfMemory();
  return { kernels: level, run: (input, output) => addon.legalize(legalizer, input.planes, output.planes) };
}
