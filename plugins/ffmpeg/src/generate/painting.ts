// A drawing's marks as one `geq` expression for each component. The arithmetic is that of the marks themselves.

import type { Fraction, VideoFormat } from '@studioswing/core';
import {
  type Clock,
  componentSubsampling,
  type Condition,
  inEllipse,
  isInterlaced,
  type Mark,
  type Rectangle,
  sinePeak,
  sineShift,
  sineSteps,
} from '@studioswing/core/internal';
import { layoutOf } from '../convert/packing.js';
import { lookUp } from './look-up.js';

/** The expressions for the place and time of the sample being drawn. */
interface Sample {
  readonly component: number;
  /** The first pixel that it covers. */
  readonly x: string;
  readonly y: string;
  readonly holds: (condition: Condition<Clock>) => string;
}

/** Whether a condition holds, given the expression for the frame's number. */
export function holdsAt(frame: string, { num, den }: Fraction): Sample['holds'] {
  const second = `floor(${frame}*${den}/${num})`;
  const clocks = { frame, second, frameOfSecond: `${frame}-ceil(${second}*${num}/${den})` };
  return ({ of, period, from, to }) => {
    const value = period === undefined ? clocks[of] : `mod(${clocks[of]},${period})`;
    return to - from === 1 ? `eq(${value},${from})` : `between(${value},${from},${to - 1})`;
  };
}

function plus(expression: string, offset: number): string {
  return offset === 0 ? expression : `(${expression}${offset > 0 ? '+' : ''}${offset})`;
}

function sine({ phase }: Mark & { kind: 'sweep' }, { x, y }: Sample): string {
  const [u, v] = [plus(x, -phase.originX), plus(y, -phase.originY)];
  const terms = [
    [phase.linear, u],
    [phase.across, `${u}*${u}`],
    [phase.down, `${v}*${v}`],
  ] as const;
  const sum = [phase.start, ...terms.filter(([factor]) => factor !== 0).map(([factor, of]) => `${factor | 0}*${of}`)];
  const step = `mod(floor((${sum.join('+')})/${2 ** sineShift}),${sineSteps})`;
  return `round(${sinePeak / 2}*(1+sin(2*PI*${step}/${sineSteps})))`;
}

function codeOf(mark: Mark, sample: Sample): string {
  const { component, x } = sample;
  if (mark.kind === 'samples') return lookUp(mark.codes[component], 'X');
  if (mark.kind === 'box' || mark.kind === 'ellipse') return String(mark.codes[component]);
  const [from, to] = [mark.from[component], mark.to[component]];
  if (from === to) return String(from);
  const [step, steps] =
    mark.kind === 'ramp'
      ? [plus(x, -mark.left), Math.max(1, mark.right - mark.left - 1)]
      : [sine(mark, sample), sinePeak];
  return `${from}+floor((${2 * (to - from)}*${step}+${steps})/${2 * steps})`;
}

/** What decides whether a mark shows, somewhere inside its rectangle. */
function conditionsOf(mark: Mark, { x, y, holds }: Sample): string[] {
  const { left, top, right, bottom, parity, kind, when } = mark;
  const [width, height] = [right - left, bottom - top];
  const [u, v] = [plus(`2*${x}`, 1 - left - right), plus(`2*${y}`, 1 - top - bottom)];
  return [
    ...when.map(holds),
    ...(parity === undefined ? [] : [`eq(mod(${y},2),${parity})`]),
    ...(kind === 'ellipse' ? [`lte(pow(${u}*${height},2),${width * width}*(${height * height}-pow(${v},2)))`] : []),
  ];
}

function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function covers(a: Rectangle, b: Rectangle): boolean {
  return a.left <= b.left && a.right >= b.right && a.top <= b.top && a.bottom >= b.bottom;
}

/** A mark as one area sees it: an ellipse may miss the area, or fill it as a box would. */
function seenIn(area: Rectangle, mark: Mark): Mark[] {
  if (!overlaps(mark, area)) return [];
  if (mark.kind !== 'ellipse') return [mark];
  const nearest = (start: number, end: number, middle: number): number =>
    Math.max(start, Math.min(Math.floor(middle), end - 1));
  const [x, y] = [
    nearest(area.left, area.right, (mark.left + mark.right) / 2),
    nearest(area.top, area.bottom, (mark.top + mark.bottom) / 2),
  ];
  if (!inEllipse(mark, x, y)) return [];
  const filled = [area.left, area.right - 1].every(
    (side) => inEllipse(mark, side, area.top) && inEllipse(mark, side, area.bottom - 1),
  );
  return [filled ? { ...mark, kind: 'box' } : mark];
}

interface Cut {
  readonly axis: 'x' | 'y';
  readonly at: number;
  readonly parts: readonly [Rectangle, Rectangle];
}

/** The edge that parts the marks most evenly and cuts through fewest, if any edge lies inside the area. */
function bestCut(area: Rectangle, marks: readonly Mark[]): Cut | undefined {
  const cuts = (
    [
      ['y', 'top', 'bottom'],
      ['x', 'left', 'right'],
    ] as const
  ).flatMap(([axis, start, end]) =>
    [...new Set(marks.flatMap((mark) => [mark[start], mark[end]]))]
      .filter((at) => at > area[start] && at < area[end])
      .map((at): Cut => ({
        axis,
        at,
        parts: [
          { ...area, [end]: at },
          { ...area, [start]: at },
        ],
      })),
  );
  const costs = cuts.map(({ parts }) =>
    parts.reduce((cost, part) => cost + marks.filter((mark) => overlaps(mark, part)).length ** 1.1, 0),
  );
  return cuts[costs.indexOf(Math.min(...costs))];
}

/** Halves the area until every mark left covers all of it, so that a sample is tested against few of them. */
function paintArea(area: Rectangle, all: readonly Mark[], sample: Sample): string {
  const touching = all.flatMap((mark) => seenIn(area, mark));
  const hiding = touching.map((mark) => covers(mark, area) && conditionsOf(mark, sample).length === 0);
  const marks = touching.slice(hiding.lastIndexOf(true));
  const choose = (test: string, then: string, otherwise: string): string =>
    then === otherwise ? then : `if(${test},${then},${otherwise})`;

  const cut = bestCut(area, marks);
  if (cut) {
    const [before, after] = cut.parts.map((part) => paintArea(part, marks, sample));
    return choose(`lt(${sample[cut.axis]},${cut.at})`, before, after);
  }
  return marks
    .slice(1)
    .reduce(
      (under, mark) => choose(conditionsOf(mark, sample).join('*'), codeOf(mark, sample), under),
      codeOf(marks[0], sample),
    );
}

/** The expression for one component of a band of rows. Its top is a row on which every plane's fields start afresh. */
export function paint(
  band: Rectangle,
  marks: readonly Mark[],
  canvas: VideoFormat,
  component: number,
  rate: Fraction,
): string {
  const [across, down] = componentSubsampling(layoutOf(canvas), component);
  const row =
    down === 1
      ? 'Y'
      : isInterlaced(canvas)
        ? `min((Y-mod(Y,2))*${down}+mod(Y,2),${band.bottom - band.top - 1})`
        : `Y*${down}`;
  const sample = {
    component,
    x: across === 1 ? 'X' : `X*${across}`,
    y: row === 'Y' && band.top === 0 ? row : 'ld(0)',
    holds: holdsAt('ld(1)', rate),
  };
  const painted = paintArea(band, marks, sample);
  const variables = [plus(row, band.top), `round(T*${rate.num}/${rate.den})`];
  return [
    ...variables.flatMap((value, at) => (painted.includes(`ld(${at})`) ? [`st(${at},${value})`] : [])),
    painted,
  ].join(';');
}
