import type { Light } from '@studioswing/core';
import { barColours } from '@studioswing/core/internal';
import { barCount, type Bars } from '../../reading/find-bars.js';
import { mapTriple } from '../../reading/signal-colour.js';
import { least } from '../../reading/statistics.js';
import type { Fault } from '../colour/faults.js';
import { judgeColour, type Shown } from '../colour/judge-colour.js';
import type { Sample } from '../colour/residuals.js';
import { type Colours, type Moment, Spells } from '../colour/spells.js';
import { assemble, type Diagnosis } from '../diagnosis.js';
import { joinVerdicts, notMeasured } from '../verdict.js';

/** The level of the white bar, and of the coloured ones. */
interface Levels {
  readonly white: number;
  readonly colour: number;
}

const patterns: readonly Levels[] = [
  { white: 0.75, colour: 0.75 },
  { white: 1, colour: 0.75 },
  { white: 1, colour: 1 },
];

/** Bars do not say what light they were made for, so a conversion from any of these is no fault. */
const origins = (['bt709', 'bt601-525', 'bt601-625'] as const).map((primaries): Light => ({
  primaries,
  transfer: 'bt709',
}));

function samplesOf(colours: Colours, { white, colour }: Levels): Sample[] {
  const sources = [
    ...barColours.slice(0, barCount).map((on, bar) => mapTriple(on, (lit) => lit * (bar === 0 ? white : colour))),
    barColours[0],
  ];
  return sources.flatMap((source, index) => (colours[index] ? [{ source, seen: colours[index] }] : []));
}

function judgeAs(
  levels: Levels,
  colours: Colours,
  shown: Shown,
): ReturnType<typeof judgeColour> & { readonly levels: Levels } {
  const samples = samplesOf(colours, levels);
  // A curve shows only as the place of one level between two others.
  const showsCurve = levels.colour < 1 && samples.some(({ source }) => source[0] === 1);
  const canShow = ({ kind }: Fault): boolean =>
    kind === 'curve' || kind === 'gamma' ? showsCurve : kind !== 'primaries' || levels.colour < 1;
  const verdict = judgeColour(samples, shown.format, shown, { origins, canShow, longest: 3 });
  const gaps = [
    levels.colour === 1
      ? notMeasured(['transfer-shift', 'primaries-shift'], '100% bars have no mid-tones')
      : showsCurve
        ? {}
        : notMeasured(['transfer-shift'], 'these bars have no full white to set their level against'),
  ];
  return { ...verdict, ...joinVerdicts([verdict, ...gaps]), levels };
}

function judgeBars(colours: Colours, shown: Shown): ReturnType<typeof judgeAs> {
  const verdicts = patterns.map((levels) => judgeAs(levels, colours, shown));
  const explained = verdicts.filter(({ fit }) => fit.explains);
  return explained.length > 0
    ? least(explained, ({ fit }) => fit.score)
    : least(verdicts, ({ fit }) => fit.before.typical);
}

const cardOnly = [
  'chroma-shift',
  'field-chroma',
  'field-order',
  'depth-truncated',
  'aspect',
  'cropped',
  'orientation',
  'frames-dropped',
  'frames-repeated',
  'av-offset',
] as const;

/** Gathers what the frames of another program's colour bars show. */
export class BarsExaminer {
  private readonly spells = new Spells();
  private latest: (Shown & { readonly bars: Bars }) | undefined;

  add(colours: Colours, bars: Bars, { format, matrix }: Shown, moment: Moment): void {
    this.latest = { format, matrix, bars };
    this.spells.add(colours, moment);
  }

  result(): Diagnosis | undefined {
    const shown = this.latest;
    if (!shown) return undefined;
    const names: string[] = [];
    const colour = this.spells.judge((colours) => {
      const verdict = judgeBars(colours, shown);
      const { white, colour: level } = verdict.levels;
      names.push(`${colours[barCount] ? 'SMPTE ' : ''}colour bars, ${100 * white}/0/${100 * level}/0`);
      return verdict;
    });
    return assemble({ subject: 'bars', description: names[0], area: shown.bars }, shown.format, colour, [
      notMeasured(cardOnly, 'bars cannot show them, though the card can'),
    ]);
  }
}
