import { html, type Markup } from '@studioswing/core/internal';
import { sequence } from '../dsp/arithmetic.js';
import { describeExpected, type Measurement, type CompositeReport, type Trace } from './report.js';

const plot = { width: 960, height: 280, left: 52, bottom: 24, lowest: -400, highest: 1000 };

const style = html`<style>
  :root {
    color-scheme: light dark;
    font:
      15px/1.4 system-ui,
      sans-serif;
  }
  body {
    max-width: 62rem;
    margin: 2rem auto;
    padding: 0 1rem;
  }
  table {
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0.15rem 0.7rem;
    text-align: left;
    border-bottom: 1px solid #8884;
  }
  .number {
    text-align: right;
  }
  .fail {
    color: #d22;
    font-weight: bold;
  }
  svg {
    width: 100%;
    background: #0c1410;
    font-size: 12px;
  }
  line {
    stroke: #2c4436;
  }
  text {
    fill: #9db8a6;
  }
  polyline {
    fill: none;
    stroke: #6f9;
    stroke-width: 0.8;
    stroke-linejoin: round;
  }
</style>`;

function ticks(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return sequence(Math.floor(to / step) - first + 1, (index) => (first + index) * step);
}

function drawTrace({ title, start, interval, millivolts }: Trace): Markup {
  const { width, height, left, bottom, lowest, highest } = plot;
  const duration = interval * millivolts.length;
  const x = (time: number): string => (left + ((time - start) / duration) * (width - left - 16)).toFixed(1);
  const y = (level: number): string => (((highest - level) / (highest - lowest)) * (height - bottom)).toFixed(1);
  const levels = ticks(lowest + 100, highest - 100, 100).map(
    (level) =>
      html`<line x1="${left}" x2="${width}" y1="${y(level)}" y2="${y(level)}" />
        <text x="${left - 6}" y="${y(level)}" dy="4" text-anchor="end">${level}</text>`,
  );
  const times = ticks(start, start + duration, duration > 10 ? 4 : 0.5).map(
    (time) =>
      html`<line x1="${x(time)}" x2="${x(time)}" y1="0" y2="${height - bottom}" />
        <text x="${x(time)}" y="${height - 8}" text-anchor="middle">${time}</text>`,
  );
  const points = millivolts.map((level, n) => `${x(start + n * interval)},${y(level)}`).join(' ');
  return html`<h2>${title}</h2>
    <svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
      ${levels}${times}
      <polyline points="${points}" />
    </svg>`;
}

function drawRow(measurement: Measurement): Markup {
  const { label, value, unit, pass } = measurement;
  return html`<tr class="${pass === false ? 'fail' : ''}">
    <td>${label}</td>
    <td class="number">${value}</td>
    <td>${unit}</td>
    <td>${describeExpected(measurement)}</td>
    <td>${pass !== undefined && (pass ? 'pass' : 'FAIL')}</td>
  </tr>`;
}

/** A report as one HTML page that needs nothing else, with a plot of each trace. */
export function compositeReportPage(report: CompositeReport, title: string): string {
  const { standard, frames, measurements, notMeasured, traces } = report;
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <title>${title}</title>
      ${style}
      <h1>${title}</h1>
      <p>
        ${standard.toUpperCase()}, over ${frames} ${frames === 1 ? 'frame' : 'frames'}. Plots show millivolts against
        microseconds from 0H.
      </p>
      <table>
        <tr>
          <th>Measurement</th>
          <th class="number">Value</th>
          <th></th>
          <th>Expected</th>
          <th></th>
        </tr>
        ${measurements.map(drawRow)}
      </table>
      ${notMeasured.map((sentence) => html`<p>${sentence}</p>`)} ${traces.map(drawTrace)}
    </html>`.toString();
}
