// An input chooses what goes wrong with the luma of 720p50.
import { createCompositeEncoder, measureComposite } from '@studioswing/analogue';
import { Choices } from '../choices.js';
import { smallBars } from '../samples.js';
import { checkCompositeReport, signalDamage, twoFramesOf } from '../signals.js';

const bars = smallBars('yuv444p');
const encoder = createCompositeEncoder(bars.format, { standard: 'component' });
const both = twoFramesOf(encoder, bars);
const luma = both.subarray(0.45 * both.length);

export function seeds(): Uint8Array[] {
  return [Uint8Array.of(0, 2, 120, 0, 0, 100)];
}

export async function run(input: Buffer): Promise<void> {
  const choose = new Choices(input);
  const sampleRate = encoder.sampleRate * (1 + Math.abs(choose.deviation()) / 20);
  const samples = choose.apply(signalDamage, luma.slice());
  checkCompositeReport(await measureComposite([samples], { standard: 'component', sampleRate }));
}
