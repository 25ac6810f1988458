// The notations of `studioswing colour`.
import { describeColour } from '@studioswing/core';

export function seeds(): string[] {
  return ['yellow', '#bfbf00', '75% cyan', '191,191,0', 'rgb(0.75 0.75 0)', 'A2.4h 2C.0h 8E.0h', '145.25d,54d,34d'];
}

export function run(input: Buffer): void {
  describeColour(String(input), { from: input.length % 2 ? 'bt709' : undefined, depth: input.length % 3 ? 10 : 8 });
}
