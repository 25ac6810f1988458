import { type Frame, pixelFormats, type VideoFormat } from '@studioswing/core';
import { createSampler, type Sampler } from '../sampling/sampler.js';

const samplesAcross = 256;
const samplesPerFrame = 16_384;

/** How often each code of Y', or of R', G' and B' together, occurs in a sample of every frame. */
export class Histogram {
  readonly counts: Float64Array;
  readonly #sampler: Sampler;
  readonly #components: readonly number[];

  constructor(format: VideoFormat) {
    const { depth, family } = pixelFormats[format.pixelFormat];
    this.counts = new Float64Array(2 ** depth);
    this.#components = family === 'rgb' ? [0, 1, 2] : [0];
    this.#sampler = createSampler(format, samplesAcross, samplesPerFrame);
  }

  add(frame: Frame): void {
    this.#sampler.forEachRow(frame, this.#components, (row) => {
      for (const component of this.#components) for (const code of row[component]) this.counts[code]++;
    });
  }
}
