import { type Light, type Range, type VideoFormat } from '@studioswing/core';
import { distinctTransfers, isHdr, relabelledPrimaries } from '@studioswing/core/internal';
import type { Finding, FindingCode } from '../../findings/finding.js';
import type { RepairStep } from '../../findings/repair.js';
import type { Picture } from '../../reading/picture.js';
import { codes } from '../../reading/signal-colour.js';
import { mean, rounded } from '../../reading/statistics.js';
import { primariesName } from '../names.js';
import { notMeasured, repairOf, type Verdict } from '../verdict.js';
import { describeFaults, describeTint } from './describe.js';
import { type Fault, faultCodes, isRange } from './faults.js';
import { type Fit, fitFaults, type FitOptions } from './fit.js';
import { leastTint } from './plausible.js';
import { undo, undoInSamples } from './repairs.js';
import type { Observation, Sample } from './residuals.js';
import { suspectsFor, usablePrimaries } from './suspects.js';

export const colourCodes: readonly FindingCode[] = [
  ...new Set(Object.values(faultCodes).filter((code) => code !== undefined && code !== 'unexplained')),
];

/** What is needed of a picture once its colours have been read. */
export type Shown = Pick<Picture, 'format' | 'matrix'>;

export interface ColourVerdict extends Verdict {
  /** Undoes all of the findings at once. */
  readonly steps?: readonly RepairStep[];
}

export interface ColourOptions extends FitOptions {
  /** Other light that the source may have had. */
  readonly origins?: readonly Light[];
  /** Rules out faults that these samples could not tell from others. */
  readonly canShow?: (fault: Fault) => boolean;
}

/** Samples whose tags claim other light than the source's, though no conversion was made, and it is no mere relabelling. */
function mislabelling(source: Light, format: VideoFormat): Finding[] {
  const findings: Finding[] = [];
  const retag = (tags: Partial<Light>): Finding['repair'] => repairOf(format, [{ kind: 'retag', tags }]);
  const [encodedAs, decodedAs] = [source, format].map(usablePrimaries);
  if (encodedAs !== decodedAs && ![encodedAs, decodedAs].every((each) => relabelledPrimaries.includes(each))) {
    findings.push({
      code: 'primaries-shift',
      severity: 'error',
      message: `Made for ${primariesName(encodedAs)} primaries, tagged as ${primariesName(decodedAs)} with no conversion: colours are too ${relabelledPrimaries.includes(encodedAs) ? 'strong' : 'pale'}.`,
      evidence: { encodedAs, decodedAs },
      repair: retag({ primaries: encodedAs }),
    });
  }
  const distinct = [source, format].some((light) => isHdr(light) || distinctTransfers.includes(light.transfer));
  if (distinct && source.transfer !== format.transfer && source.transfer !== 'unknown') {
    findings.push({
      code: 'transfer-shift',
      severity: 'error',
      message: `Made with the ${source.transfer} curve, tagged as ${format.transfer} with no conversion: every tone is shown wrongly.`,
      evidence: { curve: `${source.transfer} tagged as ${format.transfer}`, exponent: 1 },
      repair: retag({ transfer: source.transfer }),
    });
  }
  return findings;
}

/** With no chain to go by, only what the neutrals show outright is named. */
function unexplained(observation: Observation, fit: Fit, format: VideoFormat): Finding[] {
  const { typical, worst } = fit.before;
  const findings: Finding[] = [
    {
      code: 'unexplained',
      severity: 'warning',
      message: `Colours are off by ${rounded(typical)} codes, and by ${rounded(worst)} at worst, in a way that no known fault fits: the nearest leaves ${rounded(fit.typical, 1)}.`,
      evidence: { residual: rounded(typical, 1), worst: rounded(worst, 1) },
      repair: repairOf(format, []),
    },
  ];
  const neutrals = observation.samples.filter(
    ({ source: [r, g, b] }) => Math.max(r, g, b) - Math.min(r, g, b) < 0.01 && g > 0.2 && g < 0.9,
  );
  // A cast may lie in the shadows or the mid-tones alone.
  const cast = ({ seen }: Sample): number => Math.hypot(seen[1], seen[2]) * codes.chroma.span;
  const tinted = neutrals.filter((sample) => cast(sample) >= leastTint);
  if (
    tinted.length < neutrals.length / 2 ? !tinted.some((sample) => cast(sample) >= 2 * leastTint) : tinted.length === 0
  ) {
    return findings;
  }
  const [cb, cr] = [1, 2].map((component) => mean(tinted.map(({ seen }) => seen[component])));
  const offset: Fault = { kind: 'chroma-offset', values: [cb, cr] };
  return [
    { ...describeTint(cb, cr), severity: 'warning', repair: repairOf(format, undoInSamples(offset, format)) },
    ...findings,
  ];
}

const losses = {
  range: 'Shadows and highlights were clipped, and no filter can bring them back: remove the cause and record again.',
  colour: 'The strongest colours were clipped, and no filter can bring them back.',
};

function explained(observation: Observation, { faults: chain, clipped }: Fit, format: VideoFormat): ColourVerdict {
  const lastFirst = [...new Set([...chain].reverse().map(({ kind }) => faultCodes[kind]))].filter(
    (code) => code !== undefined,
  );
  const groups = lastFirst.map((code) => chain.filter(({ kind }) => faultCodes[kind] === code));

  // An expansion and a compression leave nothing to undo, only what was clipped in between.
  const count = (kind: Fault['kind']): number => chain.filter((fault) => fault.kind === kind).length;
  const cancelled = (fault: Fault): boolean => isRange(fault) && count('compressed') === count('expanded');
  const { each, all } = undo(
    groups.map((faults) => faults.filter((fault) => !cancelled(fault))),
    format,
  );

  const clipper = lastFirst.includes('range-expanded')
    ? 'range-expanded'
    : lastFirst.find((code) => code !== 'range-compressed');
  const findings = groups.map((faults, index): Finding => {
    const lost = clipped && lastFirst[index] === clipper ? losses[isRange(faults[0]) ? 'range' : 'colour'] : undefined;
    return {
      ...describeFaults(faults, observation, clipped),
      severity: 'error',
      repair: repairOf(format, each[index], lost),
    };
  });
  return { findings, steps: all };
}

/** Names what happened to colours between a source and a recording. */
export function judgeColour(
  samples: readonly Sample[],
  source: Light,
  { format, matrix }: Shown,
  { origins = [], canShow = () => true, ...options }: ColourOptions = {},
): ColourVerdict & { readonly fit: Fit } {
  const observation: Observation = { samples, matrix, range: format.range as Range };
  const suspects = suspectsFor(source, format, origins).filter(({ fault }) => canShow(fault));
  const fit = fitFaults(observation, suspects, options);
  if (!fit.explains) {
    return isHdr(source) === isHdr(format)
      ? { findings: unexplained(observation, fit, format), fit }
      : { ...notMeasured(colourCodes, 'the chain converts between SDR and HDR, and no standard says how'), fit };
  }
  const { findings = [], steps = [] } = explained(observation, fit, format);
  if (fit.faults.some(({ kind }) => kind === 'conversion')) {
    const note = 'Colours were converted through light to the primaries and curve of the tags, which is no fault.';
    return { findings, steps, fit, notes: [note] };
  }
  const mislabelled = mislabelling(source, format).filter(({ code }) => !findings.some((each) => each.code === code));
  return {
    findings: [...findings, ...mislabelled],
    steps: [...steps, ...mislabelled.flatMap(({ repair }) => repair.steps)],
    fit,
  };
}
