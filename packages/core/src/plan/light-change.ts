import { displayCurves } from '../colour/curves.js';
import { chromaticities, gamutMatrix } from '../colour/primaries.js';
import { isHdr, type Light, type Primaries, type Transfer } from '../colour/tags.js';
import { StudioswingError } from '../error.js';
import { identity } from '../maths/matrix.js';
import type { LightStep, Preserve } from './plan.js';

/** Primaries so close to BT.709's that broadcast practice relabels them. */
export const relabelledPrimaries: readonly (Primaries | 'unknown')[] = [
  'bt709',
  'bt601-625',
  'bt601-525',
  'smpte240m',
  'bt470m',
  'ebu3213',
  'unknown',
];

/** Curves so far from a display's that relabelling one would ruin the picture. */
export const distinctTransfers: readonly (Transfer | 'unknown')[] = ['linear', 'log100', 'log316', 'smpte428'];

/** `signal` among BT.601, BT.709 and sRGB; `light` where a wider gamut or another kind of curve is on one side. */
export function defaultPreserve(from: Light, to: Light): Preserve {
  const ordinary = ({ primaries, transfer }: Light): boolean =>
    relabelledPrimaries.includes(primaries) && !distinctTransfers.includes(transfer);
  return ordinary(from) && ordinary(to) ? 'signal' : 'light';
}

/** Refuses to put an SDR label on PQ or HLG, or the reverse. */
export function checkDynamicRange(from: Light, to: Light): void {
  if (from.transfer === to.transfer || !(isHdr(from) || isHdr(to))) return;
  throw new StudioswingError(
    'unsupported',
    `Going from the ${from.transfer} transfer to ${to.transfer} needs tone mapping: PQ and HLG are never relabelled.`,
    "Leave out --from and --to to keep the video as HDR, or tone-map it first with FFmpeg's tonemap filter.",
  );
}

function noWayThroughLight(tag: keyof Light, from: Light, to: Light): StudioswingError {
  return new StudioswingError(
    'unsupported',
    `There is no way through linear light from the ${from[tag]} ${tag} to ${to[tag]}.`,
    "Name the real colours with --from and --to, or keep the R'G'B' values with --preserve signal.",
  );
}

type LightChange = Pick<LightStep, 'fromCurve' | 'gamut' | 'toCurve'>;

/** What keeps the displayed colour, or undefined if both sides show the same R'G'B' alike. */
export function lightChange(from: Light, to: Light): LightChange | undefined {
  const [fromCurve, toCurve] = [from, to].map(({ transfer }) => displayCurves[transfer as Transfer]);
  const [fromTriangle, toTriangle] = [from, to].map(({ primaries }) => chromaticities[primaries as Primaries]);
  const samePrimaries = from.primaries === to.primaries || (fromTriangle && fromTriangle === toTriangle);
  const sameCurve = from.transfer === to.transfer || (fromCurve && fromCurve === toCurve);
  if (samePrimaries && sameCurve) return undefined;

  if (!fromCurve || !toCurve) throw noWayThroughLight('transfer', from, to);
  const gamut = samePrimaries ? identity : gamutMatrix(from.primaries as Primaries, to.primaries as Primaries);
  if (!gamut) throw noWayThroughLight('primaries', from, to);
  return { fromCurve, gamut, toCurve };
}
