import { type Frame, pixelFormats, type VideoFormat } from '@studioswing/core';
import { createSampler, type Sampler } from '../sampling/sampler.js';

const samplesAcross = 256;
const samplesPerFrame = 16_384;

/** How often each code occurs in some components, taken together, in a sample of every frame. */
export class Histogram {
  readonly counts: Float64Array;
  readonly #sampler: Sampler;
  readonly #components: readonly number[];

  constructor(format: VideoFormat, components: readonly number[]) {
    this.counts = new Float64Array(2 ** pixelFormats[format.pixelFormat].depth);
    this.#components = components;
    this.#sampler = createSampler(format, samplesAcross, samplesPerFrame / components.length);
  }

  add(frame: Frame): void {
    this.#sampler.forEachRow(frame, this.#components, (row) => {
      for (const component of this.#components) for (const code of row[component]) this.counts[code]++;
    });
  }
}
