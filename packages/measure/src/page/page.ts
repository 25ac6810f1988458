import { describeFormat } from '@studioswing/core';
import { type Content, html } from '@studioswing/core/internal';
import type { TimelinePoint } from '../check/timeline.js';
import { findingTitles, type Fixes, type ReportedFinding } from '../findings/finding.js';
import {
  clockTime,
  counted,
  describeTimeRanges,
  describeVerdict,
  type Report,
  sameFixesAs,
  shownFixes,
  timeRangesOf,
  verdictOf,
} from '../findings/report.js';
import { commonestFaults, describeTally, faultCodes, tallyOf } from '../findings/tally.js';
import { pageScript, pageStyle } from './head.js';
import { timelineChart } from './timeline-chart.js';

export interface Figure {
  readonly caption: string;
  /** A `data:` address. */
  readonly source: string;
  /** Width over height, as displayed. */
  readonly aspect: number;
}

/** One file's part of a page. */
export interface PageSection {
  readonly report: Report;
  /** Lines that go under the file's name. */
  readonly details?: readonly string[];
  /** Repairs several faults at once. */
  readonly jointFixes?: Fixes;
  readonly pictures?: readonly Figure[];
  readonly scopes?: readonly Figure[];
  readonly timeline?: readonly TimelinePoint[];
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function figure({ caption, source, aspect }: Figure): Content {
  return html`<figure>
    <img src="${source}" alt="${caption}" style="--aspect: ${aspect.toFixed(4)}" />
    <figcaption>${caption}</figcaption>
  </figure>`;
}

function labelled(label: string, body: Content): Content {
  return html`<div class="fix">
    <h5>${label}</h5>
    <div>${body}</div>
  </div>`;
}

function snippet(text: string): Content {
  return html`<div class="snippet"><code>${text}</code><button type="button">Copy</button></div>`;
}

function fixRows(fixes: Fixes): Content {
  return shownFixes(fixes).map(({ host, steps, snippets }) =>
    labelled(host, [steps.map((step) => html`<p>${step}</p>`), snippets.map(snippet)]),
  );
}

function findingArticle(finding: ReportedFinding, all: readonly ReportedFinding[], id: string): Content {
  const { code, severity, lost } = finding;
  const ranges = timeRangesOf(finding);
  const earlier = sameFixesAs(finding, all);
  return html`<article id="${id}" class="${severity}">
    <h4>${findingTitles[code]} <span class="severity">${severity}</span> <code class="quiet">${code}</code></h4>
    ${ranges.length > 0 && labelled('When', describeTimeRanges(ranges))} ${lost !== undefined && labelled('Lost', lost)}
    ${earlier && labelled('Fix', html`As for <b>${findingTitles[earlier.code]}</b>, above.`)}
    ${!earlier && fixRows(finding.fixes)}
  </article>`;
}

function fileSection(
  { report, details = [], jointFixes, pictures = [], scopes = [], timeline }: PageSection,
  id: string,
  alone: boolean,
): Content {
  const { file, format, frames, duration, findings, notMeasured = [], error } = report;
  const about = [
    ...(format ? [describeFormat(format)] : []),
    ...(frames === undefined ? [] : [counted(frames, 'frame')]),
    ...(duration && frames !== 1 ? [clockTime(duration)] : []),
  ];
  const verdict = capitalised(describeVerdict(report));
  const headlines = findings.map(
    ({ code, severity, message }, index) =>
      html`<li class="${severity}">
        <a href="#${id}-${index}"><b>${findingTitles[code]}</b></a> <span class="severity">${severity}</span
        ><br />${message}
      </li>`,
  );
  return html`<section id="${id}">
    <header class="${verdictOf(report)}">
      ${alone ? html`<h1 class="verdict">${verdict}</h1>` : html`<h2 class="verdict">${verdict}</h2>`}
      <p class="file">${file}</p>
      ${[about.join('; '), ...details].map((line) => html`<p class="quiet">${line}</p>`)}
      <ul class="headlines">
        ${error && html`<li class="error">${error.problem}<br />${error.remedy}</li>`} ${headlines}
      </ul>
    </header>
    ${pictures.length > 0 && html`<div class="gallery pictures ${pictures.length === 3 && 'three'}">${pictures.map(figure)}</div>`}
    ${
      scopes.length > 0 &&
      html`<h3>Scopes</h3>
        <div class="gallery">${scopes.map(figure)}</div>`
    }
    ${timelineChart(report, timeline)}
    ${
      findings.length > 0 &&
      html`<h3>Fixes</h3>
        ${findings.map((finding, index) => findingArticle(finding, findings, `${id}-${index}`))}`
    }
    ${
      jointFixes &&
      html`<article>
        <h4>To repair it all at once</h4>
        ${fixRows(jointFixes)}
      </article>`
    }
    ${
      notMeasured.length > 0 &&
      html`<h3>Not measured</h3>
        <ul>
          ${notMeasured.map((line) => html`<li>${line}</li>`)}
        </ul>`
    }
  </section>`;
}

const sectionId = (index: number): string => `file-${index + 1}`;

/** A file's section takes up to 15 kB without its pictures, and a browser must be able to open the page. */
const mostSections = 500;

/** Among many files, those that get more than their line in the table: any with something to say, the clean ones last. */
function chooseDetailed(reports: readonly Report[]): Set<Report> {
  const troubled = reports.filter((report) => verdictOf(report) !== 'clean');
  const remarked = reports.filter((report) => verdictOf(report) === 'clean' && report.findings.length > 0);
  return new Set([...troubled, ...remarked].slice(0, mostSections));
}

function overview(reports: readonly Report[], detailed: ReadonlySet<Report>): Content {
  const tally = tallyOf(reports);
  const faults = commonestFaults(tally).map(
    ([code, files]) => html`<li class="warning"><b>${findingTitles[code]}</b> in ${counted(files, 'file')}</li>`,
  );
  const rows = reports.map(
    (report, index) =>
      html`<tr class="${verdictOf(report)}">
        <td>${detailed.has(report) ? html`<a href="#${sectionId(index)}">${report.file}</a>` : report.file}</td>
        <td class="verdict">${describeVerdict(report)}</td>
        <td>${report.error?.problem ?? faultCodes(report).join(', ')}</td>
      </tr>`,
  );
  return html`<section>
    <header class="${tally.clean === tally.files ? 'clean' : 'faulty'}">
      <h1 class="verdict">${describeTally(tally)}</h1>
      <ul class="headlines">
        ${faults}
      </ul>
    </header>
    <h3>Files</h3>
    ${tally.files - tally.clean > mostSections && html`<p class="quiet">The first ${mostSections} that are not clean have their fixes on this page. The JSON has all.</p>`}
    <table>
      <tr>
        <th>File</th>
        <th>Verdict</th>
        <th>Faults</th>
      </tr>
      ${rows}
    </table>
  </section>`;
}

const policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/** One page that needs nothing beside it, in the style of every report. */
export function page(title: string, body: Content): string {
  return `${html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${pageStyle}
      </head>
      <body>
        <main>${body}</main>
        <footer>Made by Studioswing.</footer>
        ${pageScript}
      </body>
    </html>`.toString()}\n`;
}

/** All that comes from a file stays text. */
export function reportPage(sections: readonly PageSection[]): string {
  const reports = sections.map(({ report }) => report);
  const alone = sections.length === 1;
  const title = alone ? `${reports[0].file}: ${describeVerdict(reports[0])}` : describeTally(tallyOf(reports));
  const detailed = chooseDetailed(reports);
  const parts = sections.map(
    (section, index) => (alone || detailed.has(section.report)) && fileSection(section, sectionId(index), alone),
  );
  return page(title, html`${!alone && overview(reports, detailed)} ${parts}`);
}
