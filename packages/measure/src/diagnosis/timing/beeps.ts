import { beep } from '../../card/layout.js';
import { blockLength, SoundBlocks } from './sound-blocks.js';

/** One of the card's tones, as heard. Times are in seconds. */
export interface Beep {
  /** Its place among the card's pitches. */
  readonly pitch: number;
  readonly start: number;
  end: number;
}

/** The part of a block's power that lies at one frequency, by Goertzel's recurrence. */
function purity(block: Float32Array, cycles: number, power: number): number {
  const factor = 2 * Math.cos(2 * Math.PI * cycles);
  let [last, before] = [0, 0];
  for (const sample of block) {
    const next = sample + factor * last - before;
    before = last;
    last = next;
  }
  return (2 * (last * last + before * before - factor * last * before)) / (block.length * power);
}

/** Mean power at 66 dB below full scale. */
const silence = 2.5e-7;
const mostBeeps = 256;

/** Listens for the card's tones. They are 250 Hz apart, which one block is just long enough to tell. */
export class BeepListener {
  readonly beeps: Beep[] = [];
  heardAnything = false;
  private current: Beep | undefined;
  /** The power of the current beep's loudest block. */
  private loudest = 0;

  readonly blocks = new SoundBlocks((block, sampleRate, time) => {
    this.heardAnything = true;
    const power = block.reduce((total, sample) => total + sample * sample, 0);
    // An encoder's echo of a tone is as pure as the tone, but much quieter.
    const loud = power > Math.max(silence * block.length, this.loudest / 16);
    const pitch = loud ? beep.hertz.findIndex((hertz) => purity(block, hertz / sampleRate, power) > 0.4) : -1;
    if (pitch < 0) {
      if (this.current && time > this.current.end + 3 * blockLength) this.loudest = 0;
      return;
    }
    const end = time + blockLength;
    const goesOn = this.current?.pitch === pitch && Math.abs(time - this.current.end) < 2.5 * blockLength;
    if (this.current && goesOn && power < 16 * this.loudest) this.current.end = end;
    else this.begin({ pitch, start: time, end });
    this.loudest = Math.max(this.loudest, power);
  });

  private begin(next: Beep): void {
    if (this.current && this.current.end - this.current.start < 3 * blockLength) this.beeps.pop();
    if (this.beeps.length === mostBeeps) this.beeps.shift();
    this.beeps.push((this.current = next));
  }
}
