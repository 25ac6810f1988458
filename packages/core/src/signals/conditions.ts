import { tagsToH273 } from '../colour/host-tags.js';
import { pixelFormats } from '../format/pixel-formats.js';
import { scanNames } from '../format/siting.js';
import type { Fraction, VideoFormat } from '../format/video-format.js';
import { type System, systems } from '../systems/systems.js';
import type { Clock, Condition, FormatVariable } from './signal.js';

export function sampleAspectOf({ sampleAspect }: VideoFormat): Fraction {
  return sampleAspect === 'unknown' ? { num: 1, den: 1 } : sampleAspect;
}

/** `system` is given only when the picture is one of its own. */
export function formatVariables(format: VideoFormat, rate: Fraction, system?: System): Record<FormatVariable, number> {
  const { depth, subsampling } = pixelFormats[format.pixelFormat];
  const { matrix, primaries, transfer, fullRange } = tagsToH273(format);
  const thousandths = ({ num, den }: Fraction): number => Math.round((1000 * num) / den);
  return {
    width: format.width,
    height: format.height,
    depth,
    matrix,
    primaries,
    transfer,
    fullRange: Number(fullRange),
    scan: scanNames.names.findIndex((scan) => scan === format.scan),
    chromaAcross: subsampling[0],
    chromaDown: subsampling[1],
    sampleAspect: thousandths(sampleAspectOf(format)),
    rate: thousandths(rate),
    system: system ? systems.indexOf(system) + 1 : 0,
    totalLines: system?.totalLines ?? 0,
  };
}

export function clocksAt(frame: number, { num, den }: Fraction): Record<Clock, number> {
  const second = Math.floor((frame * den) / num);
  return { frame, second, frameOfSecond: frame - Math.ceil((second * num) / den) };
}

export function holds<Variable extends string>(
  conditions: readonly Condition<Variable>[],
  values: Readonly<Record<Variable, number>>,
): boolean {
  return conditions.every(({ of, period = Infinity, from, to }) => {
    const value = values[of] % period;
    return value >= from && value < to;
  });
}

/** Settles the conditions on the format. What remains are those on the time; or nothing, if the format rules it out. */
export function settle(
  conditions: readonly Condition[] = [],
  values: Readonly<Record<FormatVariable, number>>,
): Condition<Clock>[] | undefined {
  const onFormat = conditions.filter((condition): condition is Condition<FormatVariable> => condition.of in values);
  const onTime = conditions.filter((condition): condition is Condition<Clock> => !(condition.of in values));
  return holds(onFormat, values) ? onTime : undefined;
}
