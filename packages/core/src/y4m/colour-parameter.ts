// Y4M has no tag for matrix, primaries or transfer, so we add one. Files store it: its meaning can never change.
//
//   XCP=ptm[s[r]]   one base-36 digit each
//   p, t, m         the H.273 code points of the primaries, transfer and matrix; 2 is unspecified
//   s               0 for an unknown siting, or else H.273's Chroma420SampleLocType plus 1
//   r               H.273's VideoFullRangeFlag
//
// It is this short because GStreamer reads only 80 bytes of header, and 1080p29.97 takes 72 without it.

import { tagsFromH273, tagsToH273 } from '../colour/host-tags.js';
import type { ColourTags } from '../colour/tags.js';
import { type Siting, sitingNames } from '../format/siting.js';
import type { VideoFormat } from '../format/video-format.js';

export const colourParameterName = 'XCP';

const radix = 36;
const sitings: readonly (Siting | 'unknown')[] = ['unknown', ...sitingNames.names];

/** The first `digits` digits. The siting and the range are needed only where the standard tags do not say them. */
export function writeColourParameter(format: VideoFormat, digits: 3 | 4 | 5): string {
  const { primaries, transfer, matrix, fullRange } = tagsToH273(format);
  const values = [primaries, transfer, matrix, sitings.indexOf(format.siting), Number(fullRange)].slice(0, digits);
  return `${colourParameterName}=${values.map((value) => value.toString(radix)).join('')}`;
}

/** Digits after the fifth are left to later versions. A value of any other shape is another program's. */
export function readColourParameter(value = ''): Partial<ColourTags & Pick<VideoFormat, 'siting'>> {
  if (!/^[0-9a-z]{3,}$/.test(value)) return {};
  const [primaries, transfer, matrix, siting, range] = [...value].map((digit) => parseInt(digit, radix));
  return {
    ...tagsFromH273({ primaries, transfer, matrix, ...(range <= 1 && { fullRange: range === 1 }) }),
    ...(siting < sitings.length && { siting: sitings[siting] }),
  };
}
