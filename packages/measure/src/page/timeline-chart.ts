import { codeLevels, guessColour, pixelFormats, type Range, type VideoFormat } from '@studioswing/core';
import { type Content, html, limitsInCodes } from '@studioswing/core/internal';
import type { TimelinePoint } from '../check/timeline.js';
import { findingTitles } from '../findings/finding.js';
import { clockTime, describeShare, type Report, timeRangesOf } from '../findings/report.js';

const percent = (part: number): string => `${(100 * part).toFixed(2)}%`;

function row(label: string, track: Content): Content {
  return html`<div class="lane"><span>${label}</span>${track}</div>`;
}

/** An SVG whose x is seconds and whose y runs from 0 at the bottom to 1 at the top. */
function chart(kind: string, duration: number, description: string, shapes: Content): Content {
  return html`<svg
    class="${kind}"
    viewBox="0 -1 ${duration} 1"
    preserveAspectRatio="none"
    role="img"
    aria-label="${description}"
  >
    ${shapes}
  </svg>`;
}

function band(points: readonly TimelinePoint[], low: (point: TimelinePoint) => number, high: typeof low): Content {
  const edge = (level: typeof low): string[] =>
    points.flatMap((point) =>
      [point.start, point.end].map((time) => `${time.toFixed(3)},${(-level(point)).toFixed(4)}`),
    );
  return html`<polygon points="${[...edge(high), ...edge(low).reverse()].join(' ')}" />`;
}

function levelRows(format: VideoFormat, points: readonly TimelinePoint[], duration: number): Content {
  const { depth } = pixelFormats[format.pixelFormat];
  const range = guessColour(format).format.range as Range;
  const { zero, span } = codeLevels(range, depth).luma;
  const height = (code: number): number => code / (2 ** depth - 1);
  const rule = (kind: string) => (code: number) =>
    html`<path class="${kind}" d="M0 ${(-height(code)).toFixed(4)}H${duration}" />`;
  const { min, max } = limitsInCodes('r103', range, depth);
  const worst = Math.max(...points.map(({ outside }) => outside));
  const levels = band(
    points,
    (point) => height(point.min),
    (point) => height(point.max),
  );
  const outside = band(
    points,
    () => 0,
    (point) => point.outside / worst,
  );
  return [
    row(
      'Darkest to brightest',
      chart('levels', duration, 'The darkest and brightest level against time', [
        levels,
        [zero, zero + span].map(rule('nominal')),
        [min, max].map(rule('limit')),
      ]),
    ),
    worst > 0 &&
      row(
        `Outside the limits, ${describeShare(worst)} at most`,
        chart('outside', duration, 'The part of the picture outside the limits', outside),
      ),
  ];
}

/** When each finding holds, under the levels if they were followed. Nothing, for a still picture. */
export function timelineChart(report: Report, points: readonly TimelinePoint[] = []): Content {
  const { format, findings, frames = Infinity } = report;
  const duration = Math.max(report.duration ?? 0, ...findings.flatMap(timeRangesOf).map(({ end }) => end));
  if (duration <= 0 || frames < 2 || findings.length + points.length === 0) return false;

  const lanes = findings.map((finding) => {
    const ranges = timeRangesOf(finding);
    const spans = (ranges.length > 0 ? ranges : [{ start: 0, end: duration }]).map(
      ({ start, end }) =>
        html`<i
          class="${finding.severity}"
          title="${clockTime(start)} to ${clockTime(end)}"
          style="left: ${percent(start / duration)}; width: ${percent((end - start) / duration)}"
        ></i>`,
    );
    return row(findingTitles[finding.code], html`<div class="track">${spans}</div>`);
  });
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((part) => html`<time>${clockTime(part * duration)}</time>`);
  return html`<h3>Timeline</h3>
    <div class="timeline">
      ${format && points.length > 0 && levelRows(format, points, duration)} ${lanes}
      ${row('', html`<div class="ticks">${ticks}</div>`)}
    </div>`;
}
