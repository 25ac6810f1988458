import { type Frame, type LegalizeOptions, type LegalizePlan, planLegalize } from '@studioswing/core';
import type { OpenOptions } from './read/video.js';
import { transcode } from './transcode.js';
import type { StoreOptions } from './write/destination.js';
import { convertersFor } from './write/writer.js';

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
  const { limits, onNote } = options;
  let [frames, changed] = [0, 0];

  // Any conversion comes first, since to resample chroma can take a legal picture outside again.
  const { to } = await transcode(input, output, options, async (conversion) => {
    const converter = (await convertersFor([conversion])).at(0);
    const legalizer = (await import('@studioswing/engine')).createLegalizer(planLegalize(conversion.to, { limits }));

    function apply(frame: Frame, output = legalizer.output): Frame {
      const stored = converter?.convert(frame, legalizer.input) ?? frame;
      const legal = legalizer.legalize(stored, output);
      frames++;
      if (legal.planes.some(({ data }, plane) => Buffer.compare(data, stored.planes[plane].data) !== 0)) changed++;
      return legal;
    }
    return { format: legalizer.output.format, apply, input: converter?.input ?? legalizer.input };
  });
  const plan = planLegalize(to, { limits });
  onNote?.(`frames with something outside the ${plan.limits} limits: ${changed} of ${frames}`);
  return plan;
}
