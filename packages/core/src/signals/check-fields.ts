import { videoSystem } from '../systems/systems.js';
import { is } from './parts.js';
import type { Paint, Primitive, Signal } from './signal.js';

/** The pairs of words that make a serial link's scrambler give its longest runs (BT.801 §1.16). */
const equaliserWords = [0xc0, 0x66] as const;
const pllWords = [0x80, 0x44] as const;

/** One odd word in each frame turns the next frame's runs the other way up. */
const polarityWord = 0x20;
const hdPolarityWord = 0x64;

function codes(luma: number, chroma: number): Paint {
  return { codes: [luma, chroma, chroma] };
}

/** The first line of the second half of each field, by system. */
type Halves = Readonly<Record<'625' | '525', readonly [number, number]>>;

/** Inside the ranges of BT.801 Figure 1, and such that the two fields change on neighbouring rows. */
const bt801Halves: Halves = { 625: [163, 476], 525: [142, 405] };

function sdShapes(halves: Halves, equaliser: Paint, pll: Paint, polarity: Paint): Primitive[] {
  return Object.entries(halves).flatMap(([name, half]): Primitive[] => {
    const { activeLines, totalLines, width } = videoSystem(name);
    const when = [is('totalLines', totalLines)];
    const [[firstLine]] = activeLines;
    return [
      ...activeLines.flatMap(([first, last], field): Primitive[] => [
        { kind: 'box', paint: equaliser, lines: [first, half[field] - 1], when },
        { kind: 'box', paint: pll, lines: [half[field], last], when },
      ]),
      { kind: 'box', paint: polarity, lines: [firstLine, firstLine], nudge: [width - 1, 0, 0, 0], when },
    ];
  });
}

export function bt801CheckField(): Primitive[] {
  return sdShapes(bt801Halves, codes(...equaliserWords), codes(...pllWords), codes(polarityWord, equaliserWords[1]));
}

// RP 178 has the same words as BT.801, with luma and chroma exchanged.
const magenta = codes(equaliserWords[1], equaliserWords[0]);
const darkGrey = codes(pllWords[1], pllWords[0]);

export const rp178: Signal = {
  name: 'rp178',
  aliases: ['rp198', 'pathological', 'sdi-check-field'],
  purpose: "SMPTE's check field: stresses an SDI receiver's equaliser (magenta) and its clock recovery (grey).",
  fault: 'Sparkles or dropped lines: in the magenta from a long or poor cable, in the grey from jitter.',
  native: 'only',
  grid: { width: 1, height: 2 },
  shapes: [
    { kind: 'box', paint: magenta, area: [0, 0, 1, 1] },
    { kind: 'box', paint: darkGrey, area: [0, 1, 1, 2] },
    {
      kind: 'box',
      paint: codes(hdPolarityWord, equaliserWords[0]),
      area: [0, 0, 0, 0],
      nudge: [0, 0, 1, 1],
      when: [{ of: 'frame', period: 2, from: 0, to: 1 }],
    },
    // In standard definition these cover all of the above.
    ...sdShapes({ ...bt801Halves, 525: [142, 403] }, magenta, darkGrey, codes(polarityWord, equaliserWords[0])),
  ],
};
