import { codes, type Triple, ycbcrOf } from '../../reading/signal-colour.js';
import { least, sum } from '../../reading/statistics.js';
import { type Effect, effectOf, type Fault, isRange } from './faults.js';
import { leastSquares } from './least-squares.js';
import { type Misfit, misfitOf, type Observation, residuals } from './residuals.js';
import type { Suspect } from './suspects.js';

/** The chain of faults that best accounts for an observation. */
export interface Fit extends Misfit {
  /** In the order in which they happened. */
  readonly faults: readonly Fault[];
  /** Whether what is left over is no more than noise. If not, `faults` is only the nearest miss. */
  readonly explains: boolean;
  /** The lower, the more believable. Fits of different observations of one picture can be compared by it. */
  readonly score: number;
  /** How far the samples lie from their sources. */
  readonly before: Misfit;
}

export interface FitOptions {
  /** The error, in 8-bit codes, that a sample may have for no reason. */
  readonly noise?: number;
  /** The most faults in a chain. */
  readonly longest?: number;
}

/** In 8-bit codes: what a stock converter's rounding and an encoder's noise do to the mean of a flat area. */
export const ordinaryNoise = 2;

/** The smallest tint that is a fault, in 8-bit codes. Stock converters leave neutrals up to 2 from grey. */
export const leastTint = 3;

/** How many chains of each length are carried on to the next. */
const beamWidth = 8;

interface Link extends Suspect {
  readonly effect: Effect;
}

interface Chain extends Misfit {
  readonly links: readonly Link[];
  readonly price: number;
  readonly score: number;
}

const valuesOf = ({ fault }: Suspect): readonly number[] => ('values' in fault ? fault.values : []);

/** Whether a fitted adjustment is the fault that its name says, and big enough to be one. */
function isTrueToItsName(fault: Fault, noise: number): boolean {
  const tint = leastTint * (noise / ordinaryNoise);
  if (fault.kind === 'gamma')
    return fault.values[0] > 0.3 && fault.values[0] < 3.3 && Math.abs(Math.log(fault.values[0])) > 0.04;
  if (fault.kind === 'chroma-offset') return Math.hypot(...fault.values) * codes.chroma.span >= tint;
  if (fault.kind === 'levels') {
    const [gain, offset] = fault.values;
    return Math.max(Math.abs(offset), Math.abs(gain + offset - 1)) * codes.luma.span > 3 * noise;
  }
  if (fault.kind === 'chroma-turn') return Math.hypot(fault.values[0] - 1, fault.values[1]) > 0.035 * noise;
  if (fault.kind !== 'gains') return true;
  // Gains that mostly change the brightness are not a tint.
  const [luma, cb, cr] = ycbcrOf(fault.values as Triple, 'bt709');
  const cast = Math.hypot(cb, cr);
  return cast * codes.chroma.span >= 1.5 * tint && Math.abs(luma - 1) < 2.5 * cast && Math.min(...fault.values) > 0.3;
}

/** A fault that comes again is one cause, met twice. */
function priceOf(links: readonly Link[]): number {
  return sum(links.map((link, index) => (links.indexOf(link) < index ? 0.8 : 1) * link.price));
}

/**
 * One of each adjustment is as good as two, and light is converted to its tags once. A range fault of luma alone and
 * one of everything would pass off a change of saturation between them.
 */
function canJoin(links: readonly Link[], { fault }: Link): boolean {
  const single = fault.kind === 'conversion' || 'values' in fault;
  return !links.some(({ fault: other }) =>
    single
      ? other.kind === fault.kind
      : isRange(other) && isRange(fault) && (other.on === 'luma') !== (fault.on === 'luma'),
  );
}

/**
 * Searches chains of suspects, the short before the long, for the one that fits best at the lowest price.
 */
export function fitFaults(
  observation: Observation,
  suspects: readonly Suspect[],
  { noise = ordinaryNoise, longest = 6 }: FitOptions,
): Fit {
  const link = ({ fault, price }: Suspect): Link => ({ fault, price, effect: effectOf(fault, observation.matrix) });
  const errorsOf = (links: readonly Link[]): Triple[] =>
    residuals(
      observation,
      links.map(({ effect }) => effect),
    );

  const judge = (links: readonly Link[]): Chain => {
    const misfit = misfitOf(errorsOf(links));
    const price = priceOf(links);
    return { ...misfit, links, price, score: Math.log(misfit.typical ** 2 + noise ** 2) + price };
  };

  /** Fits the values of the adjustments in a chain. */
  const tune = (links: readonly Link[]): readonly Link[] => {
    const withValues = (values: readonly number[]): Link[] => {
      let end = 0;
      return links.map((each) =>
        'values' in each.fault
          ? link({ ...each, fault: { ...each.fault, values: values.slice(end, (end += each.fault.values.length)) } })
          : each,
      );
    };
    const start = links.flatMap(valuesOf);
    return start.length === 0
      ? links
      : withValues(leastSquares(start, (values) => errorsOf(withValues(values)).flat()));
  };

  const byScore = (chains: Chain[]): Chain[] =>
    chains.filter(({ score }) => score > -Infinity).sort((a, b) => a.score - b.score);
  const candidates = suspects.map(link);

  const lengthen = (beam: readonly Chain[]): Chain[] => {
    const longer = beam.flatMap(({ links }) =>
      candidates
        .filter((candidate) => canJoin(links, candidate))
        .flatMap((candidate) => {
          const ends =
            links.length === 0
              ? [[candidate]]
              : [
                  [...links, candidate],
                  [candidate, ...links],
                ];
          return ends.map((each) => judge(valuesOf(candidate).length > 0 ? tune(each) : each));
        }),
    );
    // Chains of the same kinds of fault differ little, and would crowd out the rest.
    const seen = new Map<string, number>();
    const varied = byScore(longer).filter(({ links }) => {
      const key = links.map(({ fault }) => fault.kind).join();
      seen.set(key, (seen.get(key) ?? 0) + 1);
      return (seen.get(key) ?? 0) <= 2;
    });
    const tuned = varied.slice(0, 4 * beamWidth).map(({ links }) => judge(tune(links)));
    return byScore(tuned.filter(({ links }) => links.every(({ fault }) => isTrueToItsName(fault, noise)))).slice(
      0,
      beamWidth,
    );
  };

  const untouched = judge([]);
  /** With enough faults anything can be fitted, so a long chain must fit closely. So must one that explains little. */
  const explains = ({ typical, worst, links }: Chain): boolean => {
    const faults = new Set(links.filter(({ fault }) => fault.kind !== 'conversion')).size;
    const allowed =
      faults === 0 ? 1.75 * noise : Math.min(noise * (faults > 2 ? 1.1 : 1.5), 0.6 * noise + 0.2 * untouched.typical);
    return typical <= allowed && worst <= 2.5 * allowed + 0.5 * noise;
  };

  const found = [untouched];
  let beam = [untouched];
  for (let length = 1; length <= longest && beam.length > 0; length++) {
    const best = least(found, ({ score }) => score);
    // Even a perfect fit could not pay for another fault.
    const cheapest = Math.min(...suspects.map(({ price }) => price), 0.3);
    if (explains(best) && best.score <= Math.log(noise ** 2) + best.price + cheapest) break;
    if (best.links.length < length - 2) break;
    beam = lengthen(beam);
    found.push(...beam);
  }
  const best = least(found, (chain) => chain.score + (explains(chain) ? 0 : 0.5));
  const { links, typical, worst, score } = best;
  return {
    faults: links.map(({ fault }) => fault),
    typical,
    worst,
    score,
    explains: explains(best),
    before: untouched,
  };
}
