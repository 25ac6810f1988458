import {
  codeLevels,
  pixelFormats,
  planLegalize,
  type Range,
  readSamples,
  videoFormat,
  writeSamples,
} from '@studioswing/core';
import { isChroma, limitsNames, sitingNames } from '@studioswing/core/internal';
import { fixtureFrame } from '@studioswing/fixtures';
import fc from 'fast-check';

const names = Object.keys(pixelFormats) as (keyof typeof pixelFormats)[];

/** Any small frame, with any limits. A `calm` one is legal but for a little, so that blocks and rows are skipped. */
export const limitCases = fc
  .record({
    pixelFormat: fc.oneof(
      fc.constantFrom(...names),
      fc.constantFrom(...names.filter((name) => pixelFormats[name].subsampling.some((factor) => factor > 1))),
    ),
    colour: fc.constantFrom('bt601', 'bt709', 'bt2020'),
    range: fc.constantFrom('limited', 'limited', 'full'),
    siting: fc.constantFrom(...sitingNames.names),
    scan: fc.constantFrom('progressive', 'tff'),
    width: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 280 })),
    height: fc.integer({ min: 1, max: 20 }),
    limits: fc.constantFrom(...limitsNames.names),
    picture: fc.constantFrom('noise' as const, 'extremes' as const, 'calm' as const, 'near black' as const),
    seed: fc.nat(),
    align: fc.constantFrom(1, 3, 64),
  })
  .map(({ limits, picture, seed, align, ...init }) => {
    const plan = planLegalize(videoFormat(init), { limits });
    const input = fixtureFrame(picture === 'extremes' ? picture : 'noise', plan.format, { seed, align });
    const layout = pixelFormats[plan.format.pixelFormat];
    const { zero: neutral } = codeLevels(init.range as Range, layout.depth).chroma;
    const quieten = (codes: Uint16Array, component: number) =>
      codes.map((code) => {
        if (picture === 'calm') return code % 97 === 0 ? code : neutral + (code - neutral) / 4;
        return isChroma(layout, component) ? neutral - 2 + (code % 5) : plan.clip.min + (code % 4);
      });
    if (picture === 'calm' || picture === 'near black') writeSamples(input, readSamples(input).map(quieten));
    return { plan, input };
  });
