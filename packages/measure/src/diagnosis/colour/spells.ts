import type { TimeRange } from '../../findings/evidence.js';
import type { Finding } from '../../findings/finding.js';
import { difference } from '../../reading/read-patches.js';
import { codes, mapTriple, type Triple } from '../../reading/signal-colour.js';
import { median, rounded, sum } from '../../reading/statistics.js';
import { joinVerdicts } from '../verdict.js';
import type { ColourVerdict } from './judge-colour.js';

/** The colour of each patch in one frame, unless it was hidden. */
export type Colours = readonly (Triple | undefined)[];

/** A frame's place among those examined, and its time in seconds. */
export interface Moment {
  readonly index: number;
  readonly time: number | undefined;
}

interface Spell {
  readonly readings: Colours[];
  readonly timeRanges: TimeRange[];
  count: number;
}

const mostSpells = 12;
const mostReadings = 15;
const mostRanges = 100;

/** Two readings differ if a third of their patches are further apart than an encoder would put them. */
function alike(a: Colours, b: Colours): boolean {
  const gaps = a.flatMap((colour, index) =>
    colour && b[index] ? [difference(colour, b[index]) * codes.luma.span] : [],
  );
  return gaps.filter((gap) => gap > 4.5).length <= gaps.length / 4;
}

/** The middle reading of each patch that was mostly in sight. */
function typical(readings: readonly Colours[]): Colours {
  return readings[0].map((_, patch) => {
    const seen = readings.map((reading) => reading[patch]).filter((colour) => colour !== undefined);
    return seen.length < readings.length / 2
      ? undefined
      : mapTriple(seen[0], (_value, component) => median(seen.map((colour) => colour[component])));
  });
}

/** Sorts readings into the spells during which a chain behaved in one way, since someone may change it in mid-recording. */
export class Spells {
  private readonly spells: Spell[] = [];
  private latest: Spell | undefined;

  add(colours: Colours, { index, time }: Moment): void {
    let spell = this.spells.find(({ readings }) => alike(readings[0], colours));
    if (!spell) {
      // A fade makes a spell of every frame. Those give way to ones that last.
      const brief = this.spells.findIndex(({ count }) => count === 1);
      if (this.spells.length === mostSpells && brief < 0) return;
      if (this.spells.length === mostSpells) this.spells.splice(brief, 1);
      this.spells.push((spell = { readings: [], timeRanges: [], count: 0 }));
    }
    spell.readings[spell.count++ % mostReadings] = colours;
    if (time !== undefined) {
      const begun = spell === this.latest ? spell.timeRanges.pop() : undefined;
      const { firstFrame = index, start = rounded(time, 3) } = begun ?? {};
      if (spell.timeRanges.length < mostRanges) {
        spell.timeRanges.push({ firstFrame, lastFrame: index, start, end: rounded(time, 3) });
      }
    }
    this.latest = spell;
  }

  /** The colours of the longest spell. */
  get usual(): Colours {
    return typical(this.lasting()[0].readings);
  }

  private lasting(): Spell[] {
    const total = sum(this.spells.map(({ count }) => count));
    const longestFirst = [...this.spells].sort((a, b) => b.count - a.count);
    return longestFirst.filter(({ count }, rank) => rank === 0 || (count >= 3 && count >= total / 20));
  }

  /** Judges each spell that lasted. If there are several, each finding says when it held. */
  judge(judgeColours: (colours: Colours) => ColourVerdict): ColourVerdict {
    const spells = this.lasting();
    const verdicts = spells.map(({ readings }) => judgeColours(typical(readings)));
    const faultsOf = ({ findings = [] }: ColourVerdict): string =>
      findings
        .map(({ code }) => code)
        .sort()
        .join();
    if (verdicts.every((verdict) => faultsOf(verdict) === faultsOf(verdicts[0]))) return verdicts[0];
    const timed = verdicts.map((verdict, index) => ({
      ...verdict,
      findings: verdict.findings?.map(
        (finding) =>
          ({ ...finding, evidence: { ...finding.evidence, timeRanges: spells[index].timeRanges } }) as Finding,
      ),
    }));
    return joinVerdicts([
      ...timed,
      { notes: ['Colours change during the recording, so no one repair suits all of it.'] },
    ]);
  }
}
