import { type LegalizeOptions, type LegalizePlan, planLegalize } from '@studioswing/core';
import { checkNotInput } from './convert.js';
import { checkOutput } from './io/staging.js';
import { openVideo } from './read/open.js';
import type { OpenOptions } from './read/video.js';
import { chooseStorage } from './write/choose.js';
import type { StoreOptions } from './write/destination.js';
import { converterFor, drain, type FrameToWrite, openWriter } from './write/writer.js';

/** The options of `studioswing legalize`. */
export interface LegalizeVideoOptions extends LegalizeOptions, OpenOptions, StoreOptions {
  /** The output's pixel format. The default is the input's, or the nearest that the file can hold. */
  readonly pixFmt?: string;
}

/** Legalises one file into another, and gives the plan that it followed. It carries over what `convertVideo` does. */
export async function legalizeVideo(
  input: string,
  output: string,
  options: LegalizeVideoOptions = {},
): Promise<LegalizePlan> {
  checkNotInput(input, output);
  checkOutput(output, options);
  const source = await openVideo(input, { ...options, onProgress: undefined });
  try {
    const storage = await chooseStorage(output, source.tagged, options);
    const conversion = storage.plan();
    conversion.notes.forEach((note) => options.onNote?.(note));
    // Any conversion comes first, since to resample chroma can take a legal picture outside again.
    const converter = await converterFor(conversion);
    const plan = planLegalize(conversion.to, { limits: options.limits });
    const legalizer = (await import('@studioswing/engine')).createLegalizer(plan);

    let [frames, changed] = [0, 0];

    async function* legalized(): AsyncGenerator<FrameToWrite> {
      for await (const frame of source.frames({ into: [converter?.input ?? legalizer.input] })) {
        const stored = converter?.convert(frame, legalizer.input) ?? frame;
        const legal = legalizer.legalize(stored, legalizer.output);
        frames++;
        if (legal.planes.some(({ data }, plane) => Buffer.compare(data, stored.planes[plane].data) !== 0)) changed++;
        yield { ...legal, pts: frame.pts };
      }
    }
    const { format } = plan;
    await drain(
      legalized(),
      await openWriter(output, storage.destination, format, undefined, { ...options, format, source }),
    );
    options.onNote?.(`frames with something outside the ${plan.limits} limits: ${changed} of ${frames}`);
    return plan;
  } finally {
    await source.close();
  }
}
