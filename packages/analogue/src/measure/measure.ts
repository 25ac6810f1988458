import { type CaptureOptions, type CaptureSource, openCapture } from '../capture/capture.js';
import { measureComponent } from '../component/measure.js';
import { analogueNames } from '../composite/standards.js';
import { measureFrames } from './composite.js';
import type { CompositeReport } from './report.js';

/** The options of `studioswing composite measure`. */
export interface CompositeMeasureOptions extends CaptureOptions {
  /** `pal`, `ntsc`, `secam` or `component`. By default a composite standard is found from the signal. */
  readonly standard?: string;
  /** How many frames of a composite signal to average; 25 by default. */
  readonly frames?: number;
}

/** Measures the start of a capture. Levels take a signed 16-bit sample of 32767 as one volt. */
export async function measureComposite(
  source: CaptureSource,
  options: CompositeMeasureOptions = {},
): Promise<CompositeReport> {
  const standard = options.standard === undefined ? undefined : analogueNames.parse(options.standard, '--standard');
  const capture = await openCapture(source, options, standard);
  try {
    return await (standard === 'component'
      ? measureComponent(capture)
      : measureFrames(capture, standard, options.frames ?? 25));
  } finally {
    await capture.close();
  }
}
