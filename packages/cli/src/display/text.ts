import { type Calibration, codeLevels, type DisplayCurve } from '@studioswing/core';
import { percent, short, table } from '../figures/numbers.js';

export interface TargetStep {
  readonly signal: number;
  readonly code8: number;
  readonly code10: number;
  readonly target: number;
}

export function targetSteps(curve: DisplayCurve, count: number): TargetStep[] {
  return Array.from({ length: count }, (_, step) => {
    const signal = step / (count - 1);
    const [code8, code10] = [8, 10].map((depth) => {
      const { zero, span } = codeLevels('limited', depth).luma;
      return Math.round(zero + (span * step) / (count - 1));
    });
    return { signal, code8, code10, target: curve.luminance(signal) };
  });
}

export function curveText(name: string, { white, black, lift }: DisplayCurve): string {
  return `${name}: white ${short(white)} cd/m², black ${short(black, 5)} cd/m², b = ${short(lift, 5)}`;
}

export function targetText(steps: readonly TargetStep[]): string {
  const rows = steps.map(({ signal, code8, code10, target }) => [
    percent(signal),
    `${code8}`,
    `${code10}`,
    target.toFixed(4),
  ]);
  return table([['Level', '8-bit', '10-bit', 'cd/m²'], ...rows], 0);
}

export function calibrationText({ steps, effectiveGamma, targetGamma }: Calibration): string {
  const signed = (share: number): string => `${share >= 0.0005 ? '+' : ''}${Number(short(100 * share, 1)).toFixed(1)}%`;
  const rows = steps.map(({ signal, luminance, target, error, gamma, targetGamma }) => [
    percent(signal),
    ...[luminance, target].map((light) => light.toFixed(4)),
    error === undefined ? '' : signed(error),
    ...[gamma, targetGamma].map((power) => power?.toFixed(2) ?? ''),
  ]);
  return [
    table([['Level', 'Measured', 'Target', 'Error', 'Gamma', 'Target gamma'], ...rows], 0),
    `Effective gamma ${effectiveGamma.toFixed(2)}, where the target's is ${targetGamma.toFixed(2)}.`,
  ].join('\n\n');
}
