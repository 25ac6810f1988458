import { planConversion } from '@studioswing/core';
import { type Content, html } from '@studioswing/core/internal';
import { createConverter } from '@studioswing/engine';
import { page } from '@studioswing/measure/internal';
import { encodePng } from '@studioswing/media';
import type { SdiReport } from '@studioswing/sdi';
import { describePackets, isFaulty, summaryOf } from './report.js';
import { describeFault } from './describe.js';

/** The raster, with its active picture outlined and a ring at each fault. A pixel is two words. */
function rasterFigure({ raster, system, findings }: SdiReport): Content {
  const { totalSamples, totalLines, width, activeLines } = system;
  const rgb = createConverter(planConversion(raster.picture.format, { pixFmt: 'rgb24', chromaFilter: 'box' })).convert(
    raster.picture,
  );
  const picture = `data:image/png;base64,${Buffer.from(encodePng(rgb)).toString('base64')}`;
  const unit = totalSamples / 800;
  const outlines = activeLines.map(
    ([first, last]) =>
      html`<rect
        x="${totalSamples - width}"
        y="${first - 1}"
        width="${width}"
        height="${last - first + 1}"
        stroke="var(--info)"
        stroke-dasharray="${4 * unit}"
      />`,
  );
  const rings = findings.flatMap(({ severity, faults }) =>
    faults.map(
      (fault) =>
        fault.place?.frame === raster.frame &&
        html`<circle
          cx="${fault.place.word / 2 + 0.5}"
          cy="${fault.place.line - 0.5}"
          r="${6 * unit}"
          stroke="var(--${severity})"
          stroke-width="${2 * unit}"
          fill="transparent"
          ><title>${describeFault(fault)}</title></circle
        >`,
    ),
  );
  const margin = 8 * unit;
  const box = [-margin, -margin, totalSamples + 2 * margin, totalLines + 2 * margin];
  return html`<figure>
    <svg
      viewBox="${box.join(' ')}"
      style="height: auto"
      role="img"
      aria-label="The whole raster of frame ${raster.frame}"
    >
      <image href="${picture}" width="${totalSamples}" height="${totalLines}" />
      <g fill="none" stroke-width="${unit}">${outlines}${rings}</g>
    </svg>
    <figcaption>
      Frame ${raster.frame}, with line 1 at the top and EAV at the left. The dashes mark the active picture of each
      field, and the rings mark faults. Words that never came are green.
    </figcaption>
  </figure>`;
}

export function rasterPage(file: string, report: SdiReport): string {
  const verdict = isFaulty(report) ? 'Faulty' : 'Clean';
  const findings = report.findings.map(
    ({ code, severity, count, faults }) =>
      html`<article class="${severity}">
        <h4><code>${code}</code> <span class="severity">${severity}</span> ${count > 1 && `${count} times`}</h4>
        <ul>
          ${faults.slice(0, 20).map((fault) => html`<li>${describeFault(fault)}</li>`)}
        </ul>
      </article>`,
  );
  const packets = report.ancillary.map((each) => html`<li>${describePackets(each)}</li>`);
  return page(
    `${file}: ${verdict.toLowerCase()}`,
    html`<section>
      <header class="${verdict.toLowerCase()}">
        <h1 class="verdict">${verdict}</h1>
        <p class="file">${file}</p>
        ${summaryOf(report).map((line) => html`<p class="quiet">${line}</p>`)}
      </header>
      ${rasterFigure(report)} ${findings}
      ${
        packets.length > 0 &&
        html`<h3>Ancillary packets</h3>
          <ul>
            ${packets}
          </ul>`
      }
    </section>`,
  );
}
