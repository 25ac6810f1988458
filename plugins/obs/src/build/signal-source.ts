import { type Signal, systems } from '@studioswing/core';
import type { Mark, Rectangle } from '@studioswing/core/internal';
import { rgbDrawing } from '../signals/rgb-drawing.js';
import { drawableSignals, signalLabel } from '../signals/offered.js';
import type { Menu } from '../script/filters.js';
import type { LuaValue } from './lua.js';
import { effect } from '../script/shaders.js';

/** OBS's canvas is progressive, and nobody streams at the rates of film. */
const offeredSystems = systems.filter(({ name }) => !/i|p2[34]/.test(name));

const menus: readonly Menu[] = [
  {
    key: 'signal',
    label: 'Signal',
    choices: Object.fromEntries(drawableSignals.map((signal) => [signal.name, signalLabel(signal)])),
    initial: drawableSignals[0].name,
  },
  {
    key: 'system',
    label: 'System',
    choices: Object.fromEntries(offeredSystems.map(({ name }) => [name, name])),
    initial: '1080p30',
  },
];

/** The formulas of the core's marks. Every sum is a whole number that a float holds exactly, but for the sine. */
const shader = effect(`
// The mark's size is in \`size\`, followed by its top row and its parity, or -1 for both fields.
uniform float4 from;
uniform float4 to;
// 0 for a box or a ramp, 1 for an ellipse, 2 for a sweep; then the sweep's origin, from the mark's corner.
uniform float4 shape;
uniform int phase_start;
uniform int phase_linear;
uniform int phase_across;
uniform int phase_down;

float4 paint(float2 uv)
{
  float2 at = floor(uv * size.xy);
  float2 centred = 2.0 * at + 1.0 - size.xy;
  centred.y = centred.y * (size.x / size.y);
  bool other_field = size.w >= 0.0 && frac((at.y + size.z + size.w) * 0.5) > 0.25;
  if (other_field || (shape.x == 1.0 && dot(centred, centred) > size.x * size.x))
    return float4(0.0, 0.0, 0.0, 0.0);

  float steps = max(1.0, size.x - 1.0);
  float3 codes = floor((2.0 * (from.rgb * (steps - at.x) + to.rgb * at.x) + steps + 0.5) / (2.0 * steps));
  if (shape.x == 2.0) {
    // Whole turns overflow, and fall away.
    int u = int(at.x - shape.y);
    int v = int(at.y - shape.z);
    int phase = phase_start + phase_linear * u + phase_across * u * u + phase_down * v * v;
    codes = floor(from.rgb + (to.rgb - from.rgb) * (0.5 + 0.5 * sin(float(phase) * ${(2 * Math.PI) / 2 ** 32})) + 0.5);
  }
  return float4(codes / 255.0, 1.0);
}
`);

export const signalSource = { id: 'studioswing_signal', name: 'Studioswing Test Signal', menus, shader };

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** As `draw_mark` in the script reads it. */
function packed(mark: Mark): LuaValue {
  const { left, top, right, bottom, parity, when } = mark;
  const colours = 'from' in mark ? [...mark.from, ...mark.to] : (mark.codes as number[]);
  const sweep = mark.kind === 'sweep' ? mark.phase : undefined;
  return {
    at: [left, top, right - left, bottom - top],
    rgb: colours,
    parity,
    round: mark.kind === 'ellipse' ? 1 : undefined,
    origin: sweep && [sweep.originX - left, sweep.originY - top],
    phase: sweep && {
      start: sweep.start | 0,
      linear: sweep.linear | 0,
      across: sweep.across | 0,
      down: sweep.down | 0,
    },
    when: when.length > 0 ? when.map(({ of, period, from, to }) => ({ of, period, from, to })) : undefined,
  };
}

/** The system that a signal is drawn in when this one is chosen: BT.801's exist in only two. */
export function systemFor({ systems: defined }: Signal, chosen: string): string {
  return !defined || defined.includes(chosen) ? chosen : defined[0];
}

/** A signal's marks in two lists: those that are drawn once, and those that change, or lie on one that does. */
export function signalDrawing(signal: Signal, system: string): LuaValue {
  const drawing = rgbDrawing(signal, { system });
  const [still, moving]: Mark[][] = [[], []];
  for (const mark of drawing.marks) {
    (mark.when.length > 0 || moving.some((under) => overlap(under, mark)) ? moving : still).push(mark);
  }
  const { width, height } = drawing.format;
  return {
    width,
    height,
    rate: moving.length > 0 ? { ...drawing.rate } : undefined,
    still: still.map(packed),
    moving: moving.map(packed),
  };
}
