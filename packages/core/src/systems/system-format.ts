import { StudioswingError } from '../error.js';
import { type Fraction, type VideoFormat, videoFormat } from '../format/video-format.js';
import { vocabulary } from '../names.js';
import { pictureScan } from './lines.js';
import type { Aspect, StoredPicture, System } from './systems.js';

/** The options of `systemFormat`. */
export interface SystemFormatOptions {
  /** One of the system's `pictures`. The default is the first. */
  readonly picture?: StoredPicture;
  /** The default is `yuv422p`. */
  readonly pixFmt?: string;
  /** `4:3` or `16:9`. The default is 4:3 in standard definition. */
  readonly aspect?: string;
}

export const aspectNames = vocabulary<Aspect>('picture aspect', {
  '4:3': ['4/3', '4x3'],
  '16:9': ['16/9', '16x9', 'wide', 'widescreen'],
});

function sampleAspectOf({ name, sampleAspects }: System, spelling: string | undefined): Fraction {
  if (spelling === undefined) return Object.values(sampleAspects)[0];
  const sampleAspect = sampleAspects[aspectNames.parse(spelling, '--aspect')];
  if (sampleAspect) return sampleAspect;
  throw new StudioswingError(
    'unsupported',
    `--aspect: ${name} has no ${spelling} picture.`,
    `It is always ${Object.keys(sampleAspects).join(' or ')}.`,
  );
}

/** A system's picture as a studio carries it: limited range, with chroma on the first of its luma samples. */
export function systemFormat(system: System, options: SystemFormatOptions = {}): VideoFormat {
  const { picture = system.pictures[0], pixFmt = 'yuv422p', aspect } = options;
  return videoFormat({
    width: system.width,
    height: picture.height,
    pixelFormat: pixFmt,
    colour: system.colour,
    range: 'limited',
    siting: 'left',
    scan: pictureScan(system, picture),
    sampleAspect: sampleAspectOf(system, aspect),
  });
}
