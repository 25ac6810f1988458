import { html } from '@studioswing/core/internal';

/** One converter on one job. */
export interface Point {
  readonly name: string;
  readonly ms: number;
  /** From 0 to 1. */
  readonly wrong: number;
  readonly ours: boolean;
}

const [width, height] = [720, 340];
const plot = { left: 64, right: 690, top: 56, bottom: 286 };
const timeTicks = [0.1, 0.2, 0.5, 1, 2, 5, 10];
const [ink, faint, accent] = ['#24292f', '#d8dee4', '#0a7d4f'];

const across = (ms: number): number =>
  Math.round(plot.left + ((plot.right - plot.left) * Math.log10(ms / timeTicks[0])) / 2);
const down = (wrong: number): number => Math.round(plot.bottom - wrong * (plot.bottom - plot.top));

/** Time against error, as SVG. Best is at the bottom left. */
export function speedAndErrorChart(title: string, points: readonly Point[]): string {
  const columns = timeTicks.map(
    (ms) =>
      html`<path d="M${across(ms)} ${plot.top}V${plot.bottom}" stroke="${faint}" /><text
          x="${across(ms)}"
          y="${plot.bottom + 22}"
          >${ms}</text
        >`,
  );
  const rows = [0, 0.5, 1].map(
    (share) =>
      html`<path d="M${plot.left} ${down(share)}H${plot.right}" stroke="${faint}" /><text
          x="${plot.left - 26}"
          y="${down(share) + 4}"
          >${100 * share}%</text
        >`,
  );
  // Labels go towards the middle, and neighbours' take turns at three heights.
  const side = ({ wrong }: Point): number => (wrong > 0.5 ? -1 : 1);
  const dots = [...points]
    .sort((a, b) => side(a) - side(b) || a.ms - b.ms)
    .map((point, index) => {
      const { name, ms, wrong, ours } = point;
      const lift = side(point) * (17 + 16 * (index % 3)) - 5;
      return html`<g fill="${ours ? accent : ink}" font-weight="${ours ? 600 : 400}">
        <circle cx="${across(ms)}" cy="${down(wrong)}" r="5" /><text x="${across(ms)}" y="${down(wrong) - lift}"
          >${name}</text
        >
      </g>`;
    });
  return `${html`<svg
    xmlns="http://www.w3.org/2000/svg"
    viewBox="0 0 ${width} ${height}"
    font-family="sans-serif"
    font-size="13"
    fill="${ink}"
    text-anchor="middle"
  >
    <rect width="${width}" height="${height}" fill="#fff" />
    <text x="16" y="28" text-anchor="start" font-size="15" font-weight="600">
      ${title}: share of colours that are wrong
    </text>
    ${columns}${rows}${dots}
    <text x="${(plot.left + plot.right) / 2}" y="${height - 12}">milliseconds a frame</text>
  </svg>`.toString()}\n`;
}
