import { StudioswingError } from '../error.js';
import type { FilterTemplate, Polyline } from './templates.js';

/** A filter at one frequency: its amplitude as a ratio, and its group delay in ns. */
export interface FilterResponse {
  readonly gain: number;
  readonly delay: number;
}

/** Taps, at the template's luma sampling rate unless another is given in hertz; or any response, by MHz. */
export type Filter =
  { readonly taps: readonly number[]; readonly sampleRate?: number } | ((megahertz: number) => FilterResponse);

/** `ripple` and `loss` are in dB, `delay` in ns, and `symmetry` is a share of the passband's amplitude. */
export type TemplateLimit = 'ripple' | 'loss' | 'delay' | 'symmetry';

/** A filter against one limit at one frequency. The margin is negative outside the limit. */
export interface TemplatePoint {
  readonly megahertz: number;
  readonly value: number;
  readonly allowed: number;
  readonly margin: number;
}

/** A band of frequencies, in MHz, throughout which a filter is outside one limit. */
export interface TemplateFailure {
  readonly limit: TemplateLimit;
  readonly from: number;
  readonly to: number;
  readonly worst: TemplatePoint;
}

/** How a filter stands against a template. */
export interface TemplateCheck {
  readonly pass: boolean;
  readonly failures: readonly TemplateFailure[];
  /** The greatest ripple in the passband, and the least loss in the stop band, both in dB. */
  readonly ripple: number;
  readonly stopBandLoss: number;
}

const pointsPerSegment = 400;

/** Room for the arithmetic's own error, where a limit is zero. */
const slack = 1e-6;

function tapResponse(taps: readonly number[], rate: number, megahertz: number): FilterResponse {
  let [re, im, timedRe, timedIm] = [0, 0, 0, 0];
  taps.forEach((tap, n) => {
    const angle = (2 * Math.PI * megahertz * n) / rate;
    const [x, y] = [tap * Math.cos(angle), tap * Math.sin(angle)];
    [re, im, timedRe, timedIm] = [re + x, im + y, timedRe + n * x, timedIm + n * y];
  });
  const periods = (timedRe * re + timedIm * im) / (re * re + im * im);
  return { gain: Math.hypot(re, im), delay: (1000 * periods) / rate };
}

function along(line: Polyline): (readonly [megahertz: number, allowed: number])[] {
  return line.slice(1).flatMap(([to, last], segment) => {
    const [from, first] = line[segment];
    return Array.from({ length: from === to ? 0 : pointsPerSegment + 1 }, (_, step) => {
      const share = step / pointsPerSegment;
      return [from + (to - from) * share, first + (last - first) * share] as const;
    });
  });
}

function failingBands(limit: TemplateLimit, points: readonly TemplatePoint[]): TemplateFailure[] {
  const bands: TemplatePoint[][] = [[]];
  for (const point of points) {
    if (point.margin >= -slack) bands.push([]);
    else bands[bands.length - 1].push(point);
  }
  return bands
    .filter((band) => band.length > 0)
    .map((band) => ({
      limit,
      from: band[0].megahertz,
      to: band[band.length - 1].megahertz,
      worst: band.reduce((worst, point) => (point.margin < worst.margin ? point : worst)),
    }));
}

/** Tests a filter against a template, and says where it fails. The filter's overall gain does not matter. */
export function checkFilter(filter: Filter, template: FilterTemplate): TemplateCheck {
  const response =
    typeof filter === 'function'
      ? filter
      : (megahertz: number) => tapResponse(filter.taps, (filter.sampleRate ?? template.sampleRate) / 1e6, megahertz);
  const reference = response(template.reference);
  if (!(response(0).gain > 0 && Number.isFinite(reference.gain))) {
    const remedy = 'The templates are for low-pass filters: give numbers whose sum is not zero.';
    throw new StudioswingError('invalid-input', 'The filter has no gain at low frequencies.', remedy);
  }
  const amplitude = (megahertz: number): number => response(megahertz).gain / reference.gain;
  const loss = (megahertz: number): number => -20 * Math.log10(Math.max(amplitude(megahertz), Number.EPSILON));
  const within = (line: Polyline, measure: (megahertz: number) => number): TemplatePoint[] =>
    along(line).map(([megahertz, allowed]) => {
      const value = measure(megahertz);
      return { megahertz, value, allowed, margin: allowed - Math.abs(value) };
    });

  const { halfAmplitude: centre = 0 } = template;
  const points: Record<TemplateLimit, TemplatePoint[]> = {
    ripple: within(template.ripple, (megahertz) => -loss(megahertz)),
    loss: within(template.loss, loss).map((point) => ({ ...point, margin: point.value - point.allowed })),
    delay: within(template.delay, (megahertz) => response(megahertz).delay - reference.delay).filter(
      ({ megahertz }) => loss(megahertz) <= 3,
    ),
    // Figure 5 gives no tolerance; 1% is ours. Where the passband overshoots, its mirror image is negative.
    // prettier-ignore
    symmetry: within([[0, 0.01], [centre, 0.01]], (megahertz) => {
      const [low, high] = [amplitude(megahertz), amplitude(2 * centre - megahertz)];
      return low + (low > 1 ? -high : high) - 1;
    }),
  };
  const failures = Object.entries(points).flatMap(([limit, each]) => failingBands(limit as TemplateLimit, each));
  return {
    pass: failures.length === 0,
    failures,
    ripple: Math.max(...points.ripple.map(({ value }) => Math.abs(value))),
    stopBandLoss: Math.min(
      ...points.loss.flatMap(({ value, allowed }) => (allowed > template.loss[0][1] ? value : [])),
    ),
  };
}
