import type { VideoFormat } from '@studioswing/core';
import { isInterlaced } from '@studioswing/core/internal';
import type { CardIdentity } from '../../card/identity.js';
import type { Finding } from '../../findings/finding.js';
import { median, rounded, share } from '../../reading/statistics.js';
import { percent } from '../names.js';
import { notMeasured, repairOf, type Verdict } from '../verdict.js';

/** What one frame shows of its fields. */
export interface FieldReading {
  /** How long after the top field the bottom field was taken, in half frames. */
  readonly delay: number | undefined;
  readonly mixing: number | undefined;
}

export const fieldCodes = ['field-order', 'field-chroma'] as const;

const orderNames = { tff: 'top field first', bff: 'bottom field first' } as const;

/** Filters that keep the fields apart leave none of one's chroma in the other; an encoder leaves a little. */
const mostMixing = 0.2;

function judgeOrder(delay: number, format: VideoFormat): Finding[] {
  const [measured, tagged] = [delay > 0 ? 'tff' : 'bff', format.scan] as const;
  if (tagged === measured) return [];
  const flagged =
    tagged === 'tff' || tagged === 'bff'
      ? `flagged ${orderNames[tagged]}: motion will jerk back and forth`
      : 'not flagged as interlaced: moving edges will be combed';
  return [
    {
      code: 'field-order',
      severity: 'warning',
      message: `The pictures are interlaced, ${orderNames[measured]}, but ${flagged}.`,
      evidence: { tagged, measured },
      repair: repairOf(format, [{ kind: 'set-field-order', scan: measured }]),
    },
  ];
}

function judgeMixing(mixed: number, format: VideoFormat): Finding[] {
  if (mixed <= mostMixing) return [];
  return [
    {
      code: 'field-chroma',
      severity: 'warning',
      message: `${percent(mixed)} of each field's colour comes from the other field, so moving colours will ghost: chroma was resampled as if progressive.`,
      evidence: { mixed: rounded(mixed, 2) },
      repair: repairOf(format, [], "The two fields' colours cannot be parted again."),
    },
  ];
}

/** `keptRows` is whether the card has as many rows in the recording as it was made with. */
export function judgeFields(
  readings: readonly FieldReading[],
  card: CardIdentity,
  keptRows: boolean,
  format: VideoFormat,
): Verdict {
  const interlaced = card.scan !== 'progressive';
  if (readings.length < 2) return notMeasured(fieldCodes, 'a still picture cannot show motion');
  const delay = median(readings.flatMap((reading) => reading.delay ?? []));
  // Scaling that ignores fields can leave a pattern that passes for them.
  const clear = share(readings, (reading) => reading.delay === delay) >= 0.7 && (keptRows || isInterlaced(format));
  if (!clear || delay === 0) {
    const reason = interlaced
      ? "the card's fields were blended, deinterlaced or hidden"
      : 'the card was made progressive';
    return notMeasured(fieldCodes, reason);
  }
  const order = judgeOrder(delay, format);
  const mixed = median(readings.flatMap(({ mixing }) => mixing ?? []));
  if (interlaced && !Number.isNaN(mixed)) return { findings: [...order, ...judgeMixing(mixed, format)] };
  return {
    findings: order,
    ...notMeasured(['field-chroma'], interlaced ? 'its target is hidden' : 'the card was made progressive'),
  };
}
