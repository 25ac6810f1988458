import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { copyFrame, type Frame, legalizeReference, type LegalizePlan, planeSizes } from '@studioswing/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wasmAnalyser } from '../analysis/analyser.js';
import type { CpuLevel } from '../emit/values.js';
import { availableKernels, buildNativeKernels } from '../index-node.js';
import { limitCases } from '../testing/arbitrary-limits.js';
import {
  buildOnce,
  type BuildOptions,
  buildRuntime,
  digestOf,
  linkerFlags,
  runCompiler,
  sanitiserFlags,
} from './build.js';
import { limitSettings } from './runner.js';

const testing = join(import.meta.dirname, '../testing');

async function driver(options: BuildOptions) {
  const objects = await buildRuntime(options);
  const folder = await buildOnce(`${dirname(objects[0])}-limits-${digestOf(testing)}`, (draft) =>
    runCompiler([join(testing, 'limit-frames.c'), ...objects, ...linkerFlags, '-o', join(draft, 'run')], options),
  );
  return join(folder, 'run');
}

/** Each plane from its first byte to its last, with the padding between its rows filled, to show any write to it. */
function guardedPlanes(frame: Frame, like = frame) {
  const planes = planeSizes(frame.format).map(({ rowBytes, rows }, plane) => {
    const { stride } = like.planes[plane];
    return { data: Buffer.alloc(stride * (rows - 1) + rowBytes, 0xfe), stride };
  });
  copyFrame(frame, { format: frame.format, planes });
  return planes;
}

function request(plan: LegalizePlan, input: Frame, level: CpuLevel) {
  const settings = [plan.format.pixelFormat, ...limitSettings(plan, level), input.planes.length];
  const planes = guardedPlanes(input).flatMap(({ data, stride }) => [Buffer.from(` ${stride} ${data.length}\n`), data]);
  return [Buffer.from(settings.join(' ')), ...planes];
}

const cases = fc.sample(limitCases, { seed: 246, numRuns: 250 }).map(({ plan, input }) => ({
  plan,
  input,
  levels: wasmAnalyser(plan).analyse(input),
  bytes: Buffer.concat(guardedPlanes(legalizeReference(plan, input), input).map(({ data }) => data)),
}));

function expectAgreement([command, ...args]: string[], level: CpuLevel) {
  const input = Buffer.concat(cases.flatMap(({ plan, input }) => request(plan, input, level)));
  const { stdout, stderr, status } = spawnSync(command, args, { input, maxBuffer: 2 ** 30 });
  expect(status, String(stderr)).toBe(0);
  let at = 0;
  for (const { plan, levels, bytes } of cases) {
    const what = `${level} ${JSON.stringify(plan.format)}`;
    expect(JSON.parse(stdout.toString('utf8', at, (at = stdout.indexOf('\n', at) + 1))), what).toEqual(levels);
    const [inPlace, copied] = [0, 1].map(() => stdout.subarray(at, (at += bytes.length)));
    expect([inPlace.equals(bytes), copied.equals(bytes)], what).toEqual([true, true]);
  }
}

it("gives the reference's bytes and WebAssembly's levels at every CPU level, under AddressSanitizer and UBSan", async () => {
  await buildNativeKernels();
  const run = await driver({ flags: sanitiserFlags });
  for (const level of availableKernels()) if (level !== 'wasm') expectAgreement([run], level);
});

it.runIf(process.arch !== 'arm64')('gives them with NEON too', async () => {
  const run = await driver({ compiler: 'aarch64-linux-gnu-gcc', flags: ['-Werror', '-static'] });
  expectAgreement(['qemu-aarch64', run], 'neon');
});
