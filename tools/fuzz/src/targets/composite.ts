// An input chooses a signal, what goes wrong with its sync and levels, and what reads it.
import {
  createCompositeEncoder,
  decodeComposite,
  measureComposite,
  parseTti,
  sliceTeletext,
} from '@studioswing/analogue';
import { Choices } from '../choices.js';
import { inPieces } from '../damage.js';
import { remembered, samplePages, smallBars } from '../samples.js';
import { checkCompositeReport, signalDamage, twoFramesOf } from '../signals.js';

const signals = [
  { standard: 'pal', sampleRate: 13.5e6, vits: true, teletext: parseTti(samplePages) },
  { standard: 'ntsc', sampleRate: 14_318_182 },
  { standard: 'secam', sampleRate: 16e6 },
];

const samplesOf = remembered((options: (typeof signals)[number]) => {
  const bars = smallBars('yuv444p');
  return twoFramesOf(createCompositeEncoder(bars.format, options), bars);
});

async function drain(results: AsyncGenerator): Promise<void> {
  while (!(await results.next()).done);
}

const readers: ((...args: Parameters<typeof sliceTeletext>) => Promise<void>)[] = [
  (...args) => drain(decodeComposite(...args)),
  (...args) => drain(sliceTeletext(...args)),
  async (...args) => checkCompositeReport(await measureComposite(...args)),
];

export function seeds(): Uint8Array[] {
  return [Uint8Array.of(0, 1), Uint8Array.of(0, 2), Uint8Array.of(1, 0, 0, 0, 2, 90, 0, 0, 200)];
}

export async function run(input: Buffer): Promise<void> {
  const choose = new Choices(input);
  const [signal, read, pieceBytes] = [choose.of(signals), choose.of(readers), choose.of([1 << 20, 4099, 1 << 24])];
  const sampleRate = signal.sampleRate * (1 + choose.deviation() / 10);
  await read(inPieces(choose.apply(signalDamage, samplesOf(signal).slice()), pieceBytes), { sampleRate });
}
