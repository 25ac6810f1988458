import { type Plan, StudioswingError, videoFormat } from '@studioswing/core';
import { alphaComponent, isInterlaced, movesCodesOnly } from '@studioswing/core/internal';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { byPlanes } from './by-planes.js';
import { byZscale, suitsZscale } from './by-zscale.js';
import { hasAlpha, layoutOf, pack, planarName, unpack } from './packing.js';
import type { Route } from './route.js';

/** Whether `scale` can do it all by moving bytes. */
function onlyRepacks({ from, to, steps }: Plan): boolean {
  const [source, target] = [from, to].map(layoutOf);
  return (
    planarName(source) === planarName(target) &&
    to.width % target.subsampling[0] === 0 &&
    !(source.family === 'rgb' && hasAlpha(source)) &&
    steps.every((step) => step.kind === 'mix' && movesCodesOnly(step))
  );
}

/** Alpha that is to be dropped can go as the picture is unpacked, which lets `zscale` take the rest. */
function withoutUnusedAlpha(plan: Plan): Plan {
  const [source, target] = [plan.from, plan.to].map(layoutOf);
  // `scale` takes deep planar R'G'B' by way of Y'CbCr.
  const detours = source.family === 'rgb' && source.depth > 8 && source.planes.length > 1;
  if (!hasAlpha(source) || hasAlpha(target) || detours) return plan;
  const pixelFormat = planarName({ ...source, components: source.components.slice(0, alphaComponent) });
  return { ...plan, from: videoFormat({ ...plan.from, pixelFormat }) };
}

function checkFields({ from, to }: Plan): void {
  const rows = Math.max(...[from, to].map((format) => layoutOf(format).subsampling[1]));
  if (!isInterlaced(from) || from.height > rows) return;
  throw new StudioswingError(
    'unsupported',
    `An interlaced picture ${from.height} lines high has no chroma in its bottom field.`,
    'Take it as progressive, with --from-scan progressive.',
  );
}

/**
 * The fastest filters that carry out a plan. They set no tags. `zscale` clips negative light where a plan mirrors it,
 * so it changes the light only if `unclipped` is not asked for.
 */
export function carryOut(input: FilterStream, plan: Plan, host: Host, unclipped = false): Route {
  const { from, to, steps } = plan;
  if (steps.length === 0) return { stream: input, bound: 0 };
  if (onlyRepacks(plan)) {
    return { stream: pack(unpack(input, from), to), bound: 0 };
  }
  checkFields(plan);
  const opaque = withoutUnusedAlpha(plan);
  const direct = suitsZscale(opaque, host) && (!unclipped || steps[0].kind === 'mix');
  return direct ? byZscale(input, opaque, host) : byPlanes(input, plan, host);
}
