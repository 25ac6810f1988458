// An input is a header. Some lines of PAL follow it, for the header to misdescribe.
import { createCompositeEncoder, decodeComposite } from '@studioswing/analogue';
import { wavHeader } from '@studioswing/analogue/internal';
import { smallBars } from '../samples.js';

const bars = smallBars('yuv444p');
const encoder = createCompositeEncoder(bars.format);
const lines = encoder.encode(bars)[0].slice(0, 30_000);

export function seeds(): Uint8Array[] {
  return [wavHeader(encoder), wavHeader({ sampleRate: 40e6, channels: 2 }, lines.byteLength)];
}

export async function run(input: Buffer): Promise<void> {
  await decodeComposite([input, lines]).next();
}
