// The meter readings of `studioswing display`.
import { ok } from 'node:assert';
import type { MeterReading } from '@studioswing/core';
import { decodeText } from '@studioswing/media/internal';
import { commandModule } from '../command-module.js';
import { inflated, withRepeat } from '../damage.js';

const { parseReadings } = await commandModule<{
  parseReadings: (text: string, name: string, scale: undefined, terminal: object) => MeterReading[];
}>('display/readings.js');

export function seeds(): Uint8Array[] {
  return [
    ...withRepeat('level,luminance\n16,0.05\n126,19.9\n235,100\n', '126,19.9\n'),
    ...withRepeat(
      'Monitor 2\r\nsep=;\r\n"IRE";x;"Y (fL)"\r\n0 %;0,31;0,01\r\n50 %;0,31;5,7\r\n100 %;0,3;1.029,2\r\n',
      ' ',
    ),
    Buffer.from('\ufeff64\t0.1\n502\t20\n940\t100\n', 'utf16le'),
  ];
}

export function run(input: Buffer): void {
  const ignore = (): undefined => undefined;
  const readings = parseReadings(decodeText(inflated(input)), 'input', undefined, { note: ignore, warn: ignore });
  ok(readings.every(({ signal, luminance }) => Number.isFinite(signal) && Number.isFinite(luminance)));
}
