import {
  codeLevels,
  type CodeLimits,
  componentSize,
  type LegalizePlan,
  pixelFormats,
  type Range,
} from '@studioswing/core';
import { limitsInCodes, r103 } from '@studioswing/core/internal';
import { type ComponentLevels, type FrameLevels, nominalCodes } from '@studioswing/engine/internal';
import type { Excursion } from '../findings/evidence.js';
import type { Finding } from '../findings/finding.js';
import { counted, describeShare } from '../findings/report.js';
import { rounded } from '../reading/statistics.js';
import { FrameSpans, type Moment } from './frame-spans.js';

type Found = Omit<Excursion, 'limits'>;

/** The frames in which more than `allowed` of the picture is beyond some limit. */
class Offences {
  readonly #spans = new FrameSpans();
  readonly #allowed: number;
  #worst = { worstFrame: 0, worstShare: 0 };

  constructor(allowed: number) {
    this.#allowed = allowed;
  }

  add(share: number, moment: Moment): void {
    if (share > this.#allowed) this.#spans.add(moment);
    if (share > this.#worst.worstShare) this.#worst = { worstFrame: moment.index, worstShare: share };
  }

  get found(): Found | undefined {
    const { frames, timeRanges } = this.#spans;
    const { worstFrame, worstShare } = this.#worst;
    return frames === 0
      ? undefined
      : { frames, worstFrame, worstShare: rounded(worstShare, 9), timeRanges: [...timeRanges] };
  }
}

/** A decoder's ringing puts a few samples of almost any footage on the reserved codes. Fewer than this is no fault. */
const ringingShare = 0.0001;

const pair = ({ min, max }: CodeLimits): [number, number] => [rounded(min, 1), rounded(max, 1)];

function widened([min, max]: readonly number[], components: readonly ComponentLevels[]): [number, number] {
  return [Math.min(min, ...components.map((each) => each.min)), Math.max(max, ...components.map((each) => each.max))];
}

/** Follows levels, gamut and reserved codes through a recording. */
export class LimitWatch {
  readonly #plan: LegalizePlan;
  readonly #overshoot = new Offences(0);
  readonly #illegal = new Offences(r103.share);
  readonly #gamut = new Offences(r103.share);
  readonly #reserved = new Offences(0);
  #lumaFound: [number, number] = [Infinity, -Infinity];
  #allFound: [number, number] = [Infinity, -Infinity];

  constructor(plan: LegalizePlan) {
    this.#plan = plan;
  }

  add({ components, outOfGamut }: FrameLevels, moment: Moment): void {
    const { format, chroma } = this.#plan;
    const pixels = format.width * format.height;
    const lumas = chroma ? components.slice(0, 1) : components;
    const reserved = components.map((levels, component) => {
      const { width, height } = componentSize(format, component);
      return levels.reserved / (width * height);
    });
    this.#overshoot.add(Math.max(...lumas.map(({ beyondNominal }) => beyondNominal)) / pixels, moment);
    this.#illegal.add(Math.max(...lumas.map(({ illegal }) => illegal)) / pixels, moment);
    this.#gamut.add(outOfGamut / pixels, moment);
    this.#reserved.add(Math.max(...reserved), moment);
    this.#lumaFound = widened(this.#lumaFound, lumas);
    this.#allFound = widened(this.#allFound, components);
  }

  findings(): Finding<'illegal-levels' | 'out-of-gamut' | 'reserved-codes'>[] {
    const { format, limits, clip } = this.#plan;
    const { depth, family } = pixelFormats[format.pixelFormat];
    const range = format.range as Range;
    const repair = { format, steps: [{ kind: 'legalize', limits }] } as const;
    const [subject, runs] = family === 'rgb' ? ["R'G'B'", "R'G'B' runs"] : ['luma', 'Luma runs'];
    const named = `${limits === 'r103' ? "EBU R 103's" : 'the nominal'} ${pair(limitsInCodes(limits, range, depth)).join(' to ')}`;
    const extent = ({ worstShare, frames }: Found): string =>
      `${counted(frames, 'frame')}, at worst ${describeShare(worstShare)} of the picture`;
    const allowance = `${describeShare(r103.share)} is allowed`;
    const [overshoot, illegal, gamut, reserved] = [this.#overshoot, this.#illegal, this.#gamut, this.#reserved].map(
      ({ found }) => found,
    );
    const findings: ReturnType<LimitWatch['findings']> = [];

    const found = this.#lumaFound;
    if (illegal) {
      const reachesEnd = found[0] === 0 || found[1] === 2 ** depth - 1;
      const doubt = reachesEnd ? ' (if the footage is really full range, retag it instead)' : '';
      const message = `${runs} from ${found.join(' to ')}, and is outside ${named} in ${extent(illegal)}; ${allowance}${doubt}.`;
      const evidence = { limits: pair(clip), found, ...illegal };
      findings.push({ code: 'illegal-levels', severity: 'warning', message, evidence, repair });
    } else if (overshoot) {
      const nominal = pair(nominalCodes(range, depth, false));
      const message = `Limited range, with overshoot: ${subject} runs from ${found.join(' to ')}, and passes ${nominal.join(' or ')} in ${extent(overshoot)}, which ${limits === 'r103' ? 'EBU R 103 allows' : 'is within the allowance'}.`;
      const evidence = { limits: nominal, found, ...overshoot };
      findings.push({ code: 'illegal-levels', severity: 'info', message, evidence, repair: { format, steps: [] } });
    }
    if (gamut) {
      const message = `R', G' or B' is outside ${named} in ${extent(gamut)}; ${allowance}.`;
      const evidence = { limits: pair(limitsInCodes(limits, range, depth)), ...gamut };
      findings.push({ code: 'out-of-gamut', severity: 'warning', message, evidence, repair });
    }
    if (reserved) {
      const isRinging = reserved.worstShare < ringingShare;
      const allowed = pair(codeLevels(range, depth).limits);
      const message = `Codes outside ${allowed.join(' to ')}, which BT.601 keeps for timing, occur in ${extent(reserved)}${isRinging ? ', as any lossy codec leaves them' : ''}.`;
      const evidence = { limits: allowed, found: this.#allFound, ...reserved };
      findings.push({ code: 'reserved-codes', severity: isRinging ? 'info' : 'warning', message, evidence, repair });
    }
    return findings;
  }
}
