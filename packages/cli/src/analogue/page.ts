import type { CompositeReport, Measurement, Trace } from '@studioswing/analogue';
import { html, type Markup } from '@studioswing/core/internal';
import { page } from '@studioswing/measure/internal';
import { describeExpected, summaryOf } from './report.js';

const plot = { width: 960, height: 280, left: 52, bottom: 24, lowest: -400, highest: 1000 };

function ticks(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

function drawTrace({ title, start, interval, millivolts }: Trace): Markup {
  const { width, height, left, bottom, lowest, highest } = plot;
  const duration = interval * millivolts.length;
  const x = (time: number): string => (left + ((time - start) / duration) * (width - left - 16)).toFixed(1);
  const y = (level: number): string => (((highest - level) / (highest - lowest)) * (height - bottom)).toFixed(1);
  const levels = ticks(lowest + 100, highest - 100, 100).map(
    (level) =>
      html`<line stroke="var(--rule)" x1="${left}" x2="${width}" y1="${y(level)}" y2="${y(level)}" />
        <text x="${left - 6}" y="${y(level)}" dy="4" text-anchor="end">${level}</text>`,
  );
  const times = ticks(start, start + duration, duration > 10 ? 4 : 0.5).map(
    (time) =>
      html`<line stroke="var(--rule)" x1="${x(time)}" x2="${x(time)}" y1="0" y2="${height - bottom}" />
        <text x="${x(time)}" y="${height - 8}" text-anchor="middle">${time}</text>`,
  );
  const points = millivolts.map((level, n) => `${x(start + n * interval)},${y(level)}`).join(' ');
  return html`<h3>${title}</h3>
    <svg
      viewBox="0 0 ${width} ${height}"
      style="height: auto; fill: var(--quiet); font-size: 12px"
      role="img"
      aria-label="${title}"
    >
      ${levels}${times}
      <polyline points="${points}" fill="none" stroke="var(--clean)" stroke-width="0.8" stroke-linejoin="round" />
    </svg>`;
}

function drawRow(measurement: Measurement): Markup {
  const { label, value, unit, pass } = measurement;
  return html`<tr class="${pass === false ? 'faulty' : 'clean'}">
    <td>${label}</td>
    <td>${value} ${unit}</td>
    <td>${describeExpected(measurement)}</td>
    <td class="verdict">${pass !== undefined && (pass ? 'pass' : 'FAIL')}</td>
  </tr>`;
}

/** The measurements, and a plot of each trace. */
export function measurementsPage(file: string, report: CompositeReport): string {
  const { measurements, notMeasured, traces } = report;
  return page(
    file,
    html`<section>
      <header>
        <h1>${summaryOf(report)}</h1>
        <p class="file">${file}</p>
        <p class="quiet">Plots show millivolts against microseconds from 0H.</p>
      </header>
      <h3>Measurements</h3>
      <table>
        <tr>
          <th></th>
          <th>Measured</th>
          <th>Expected</th>
          <th></th>
        </tr>
        ${measurements.map(drawRow)}
      </table>
      ${notMeasured.length > 0 && html`<h3>Not measured</h3>`}
      ${notMeasured.map((sentence) => html`<p>${sentence}</p>`)} ${traces.map(drawTrace)}
    </section>`,
  );
}
