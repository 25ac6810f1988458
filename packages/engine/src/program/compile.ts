import { pixelFormats, type PixelLayout, type Plan } from '@studioswing/core';
import { copyKernel } from '../kernels/packing.js';
import { planeStream, ProgramBuilder } from './builder.js';
import { generalProgram } from './general.js';
import type { Program } from './program.js';
import { shortcutProgram } from './shortcuts.js';

/** What an empty plan does: every byte goes through. */
export function copyProgram(layout: PixelLayout): Program {
  const builder = new ProgramBuilder();
  layout.planes.forEach((_, plane) => {
    builder.add(copyKernel, [planeStream('input', layout, plane)], [planeStream('output', layout, plane)]);
  });
  return builder.stages;
}

/** The fastest program that gives a plan's bytes. `canRun` may turn down the fused one, if it lacks its kernels. */
export function compile(plan: Plan, canRun: (program: Program) => boolean = () => true): Program {
  if (plan.steps.length === 0) return copyProgram(pixelFormats[plan.from.pixelFormat]);
  const shortcut = shortcutProgram(plan);
  return shortcut && canRun(shortcut) ? shortcut : generalProgram(plan);
}
