import { pixelFormats, type Plan } from '@studioswing/core';
import { copyKernel } from '../kernels/packing.js';
import { planeStream, ProgramBuilder } from './builder.js';
import { generalProgram } from './general.js';
import type { Program } from './program.js';

/** What an empty plan does: every byte goes through. */
export function copyProgram({ from }: Pick<Plan, 'from'>): Program {
  const layout = pixelFormats[from.pixelFormat];
  const builder = new ProgramBuilder();
  layout.planes.forEach((_, plane) => {
    builder.add(copyKernel, [planeStream('input', layout, plane)], [planeStream('output', layout, plane)]);
  });
  return builder.stages;
}

/** The fastest program that gives a plan's bytes. */
export function compile(plan: Plan): Program {
  return plan.steps.length === 0 ? copyProgram(plan) : generalProgram(plan);
}
