import type { Triple } from '../../reading/signal-colour.js';
import { least, sum } from '../../reading/statistics.js';
import { type Effect, effectOf, type Fault } from './faults.js';
import { leastSquares } from './least-squares.js';
import { canShareChain, isTrueToItsName, ordinaryNoise } from './plausible.js';
import {
  advance,
  type Misfit,
  misfitOf,
  type Observation,
  type Prediction,
  residuals,
  sourcesOf,
  withoutBias,
} from './residuals.js';
import { commonPrice, type Suspect } from './suspects.js';

/** The chain of faults that best accounts for an observation. */
export interface Fit extends Misfit {
  /** In the order in which they happened. */
  readonly faults: readonly Fault[];
  /** Whether what is left over is no more than noise. If not, `faults` is only the nearest miss. */
  readonly explains: boolean;
  /** Whether colours were cut off on the way. */
  readonly clipped: boolean;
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

/** How many chains of each length are carried on to the next. */
const beamWidth = 6;

/** A fault that comes again is one cause, met twice, and costs this part of its price. */
const repeatDiscount = 0.8;

interface Link extends Suspect {
  readonly effect: Effect;
}

interface Chain extends Misfit {
  readonly links: readonly Link[];
  readonly prediction: Prediction;
  readonly price: number;
  readonly score: number;
}

const valuesOf = ({ fault }: Suspect): readonly number[] => ('values' in fault ? fault.values : []);

function ranked(chains: readonly Chain[]): Chain[] {
  return chains.filter(({ score }) => Number.isFinite(score)).sort((a, b) => a.score - b.score);
}

/** Chains of the same kinds of fault differ little, and would crowd out the rest: two of each are kept. */
function varied(chains: readonly Chain[]): Chain[] {
  const counts = new Map<string, number>();
  return chains.filter(({ links }) => {
    const kinds = links.map(({ fault }) => fault.kind).join();
    const count = counts.get(kinds) ?? 0;
    counts.set(kinds, count + 1);
    return count < 2;
  });
}

/** Makes chains, and marks them against one observation. */
class Judge {
  readonly untouched: Chain;
  private readonly observation: Observation;
  private readonly noise: number;

  constructor(observation: Observation, noise: number) {
    this.observation = observation;
    this.noise = noise;
    this.untouched = this.chain([], sourcesOf(observation));
  }

  link({ fault, price }: Suspect): Link {
    return { fault, price, effect: effectOf(fault, this.observation.matrix) };
  }

  /** A change of levels is fitted to all of luma's error, or it would share that with rounding at random. */
  private errors(links: readonly Link[], prediction: Prediction): Triple[] {
    const errors = residuals(this.observation, prediction);
    return links.some(({ fault }) => fault.kind === 'levels') ? errors : withoutBias(errors);
  }

  private chain(links: readonly Link[], prediction: Prediction): Chain {
    const { typical, worst } = misfitOf(this.errors(links, prediction));
    const price = sum(links.map((link, index) => (links.indexOf(link) < index ? repeatDiscount : 1) * link.price));
    return { typical, worst, links, prediction, price, score: Math.log(typical ** 2 + this.noise ** 2) + price };
  }

  /** A chain with more links after it. The values of those that `adjustable` picks are fitted. */
  extend(start: Chain, more: readonly Link[], adjustable: (link: Link) => boolean): Chain {
    const predict = (links: readonly Link[]): Prediction =>
      links.reduce((sofar, { effect }) => advance(sofar, effect), start.prediction);
    const withValues = (values: readonly number[]): Link[] => {
      let end = 0;
      return more.map((link) =>
        adjustable(link) && 'values' in link.fault
          ? this.link({
              ...link,
              fault: { ...link.fault, values: values.slice(end, (end += link.fault.values.length)) },
            })
          : link,
      );
    };
    const whole = [...start.links, ...more];
    const first = more.filter(adjustable).flatMap(valuesOf);
    const fitted =
      first.length === 0
        ? more
        : withValues(leastSquares(first, (values) => this.errors(whole, predict(withValues(values)))));
    return this.chain([...start.links, ...fitted], predict(fitted));
  }

  /** With enough faults anything can be fitted, so a long chain must fit closely. So must one that explains little. */
  explains({ typical, worst, links }: Chain): boolean {
    const { noise, untouched } = this;
    const faults = new Set(links.filter(({ fault }) => fault.kind !== 'conversion')).size;
    const allowed =
      faults === 0 ? 1.75 * noise : Math.min(noise * (faults > 2 ? 1.1 : 1.5), 0.7 * noise + 0.2 * untouched.typical);
    return typical <= allowed && worst <= 2.5 * allowed + 0.5 * noise;
  }

  /** Whether the samples fit a chain much better for allowing that it clips. */
  clips({ prediction: { free }, prediction }: Chain): boolean {
    const worstOf = (each: Prediction): number => misfitOf(withoutBias(residuals(this.observation, each))).worst;
    return worstOf({ free, clipped: free }) > worstOf(prediction) + 2 * this.noise;
  }
}

/** Searches chains of suspects, the short before the long, for the one that fits best at the lowest price. */
export function fitFaults(observation: Observation, suspects: readonly Suspect[], options: FitOptions): Fit {
  const { noise = ordinaryNoise, longest = 6 } = options;
  const judge = new Judge(observation, noise);
  const { untouched } = judge;
  const candidates = suspects.map((suspect) => judge.link(suspect));

  const lengthen = (chain: Chain): Chain[] =>
    candidates
      .filter(({ fault }) => chain.links.every((link) => canShareChain(fault, link.fault)))
      .flatMap((added) => {
        const isNew = (link: Link): boolean => link === added;
        const after = judge.extend(chain, [added], isNew);
        return chain === untouched ? [after] : [after, judge.extend(untouched, [added, ...chain.links], isNew)];
      });

  let [best, beam] = [untouched, [untouched]];
  for (let length = 1; length <= longest && beam.length > 0; length++) {
    // Stop when even a perfect fit could not pay for another fault, or when the last two have not helped.
    const unbeatable = best.score <= Math.log(noise ** 2) + best.price + repeatDiscount * commonPrice;
    if (judge.explains(best) ? unbeatable || best.links.length < length - 1 : best.links.length < length - 2) break;
    const longer = beam.flatMap(lengthen);
    const promising = varied(ranked(longer)).slice(0, 3 * beamWidth);
    const refitted = promising.map(({ links }) => judge.extend(untouched, links, () => true));
    beam = ranked(refitted.filter(({ links }) => links.every(({ fault }) => isTrueToItsName(fault, noise)))).slice(
      0,
      beamWidth,
    );
    best = least([best, ...beam], (chain) => chain.score + (judge.explains(chain) ? 0 : commonPrice));
    // An expansion that was undone again leaves only its clipping, so on its own it looks like the worst of guesses.
    if (length === 1) {
      beam.push(...ranked(longer.filter(({ links }) => links[0].fault.kind === 'expanded')).slice(0, 1));
    }
  }
  const { links, typical, worst, score } = best;
  const faults = links.map(({ fault }) => fault);
  return {
    faults,
    typical,
    worst,
    score,
    explains: judge.explains(best),
    clipped: judge.clips(best),
    before: untouched,
  };
}
