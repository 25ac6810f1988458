import { type Plane, type Size, StudioswingError } from '@studioswing/core';
import type { CpuLevel } from '../emit/values.js';
import type { Program } from '../program/program.js';
import type { Runner } from '../runner.js';
import { addonPath } from './locations.js';
import { cpuLevels, programWords } from './program-words.js';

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

const levelNumber = (level: CpuLevel): number => cpuLevels.indexOf(level) + 1;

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

/** Runs a program, whose kernels are compiled, at one of the native levels. */
export function nativeRunner(program: Program, { width, height }: Size, level: CpuLevel, threads: number): Runner {
  const addon = findAddon() as Addon;
  const names = addon.kernelNames();
  const { graph, args } = programWords({ stages: program }, ({ name }) => names.indexOf(name));
  const runner = addon.load(graph, args, width, height, levelNumber(level), threads);
  if (!runner) {
    throw new StudioswingError('unsupported', 'There is not enough memory for a converter.', 'Use fewer threads.');
  }
  return { kernels: level, run: (input, output) => addon.run(runner, input.planes, output.planes) };
}
