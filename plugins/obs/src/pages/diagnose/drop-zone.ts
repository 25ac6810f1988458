import type { Report, ReportedFinding } from '@studioswing/measure';
import { describeVerdict, findingTitles, verdictOf } from '@studioswing/measure/internal';
import { element, problemBox } from '../browser/dom.js';

function list(tag: 'ol' | 'ul', items: readonly string[]): HTMLElement {
  return element(tag, {}, ...items.map((item) => element('li', {}, item)));
}

function findingView({ code, severity, message, lost, fixes }: ReportedFinding): HTMLElement {
  return element(
    'article',
    { class: severity, 'data-code': code },
    element('h4', {}, `${findingTitles[code]} (${severity})`),
    element('p', {}, message),
    lost !== undefined && element('p', {}, lost),
    severity !== 'info' && list('ol', fixes.obs?.steps ?? []),
  );
}

function reportView(report: Report): HTMLElement[] {
  const { file, findings, notMeasured = [] } = report;
  const unmeasured = element('details', {}, element('summary', {}, 'Not measured'), list('ul', notMeasured));
  return [
    element('h3', { class: verdictOf(report) }, `${file}: ${describeVerdict(report)}`),
    ...findings.map(findingView),
    ...(notMeasured.length > 0 ? [unmeasured] : []),
  ];
}

/** Takes a file that is chosen, or dropped anywhere on the page, and shows what `diagnose` makes of it. */
export function dropZone(diagnose: (file: File) => Promise<Report>): HTMLElement {
  const input = element('input', { type: 'file' });
  const zone = element(
    'label',
    { class: 'drop' },
    'Drop a recording or a screenshot of the card, or choose one:',
    input,
  );
  const result = element('div', { 'aria-live': 'polite' });
  let latest: File | undefined;

  async function take(file: File | undefined): Promise<void> {
    if (!file) return;
    latest = file;
    result.replaceChildren(element('p', {}, `Reading ${file.name}…`));
    const views = await diagnose(file).then(reportView, (error: unknown) => [problemBox(error)]);
    if (file === latest) result.replaceChildren(...views);
    // So that choosing the same file again counts as a change.
    input.value = '';
  }

  input.addEventListener('change', () => void take(input.files?.[0]));
  for (const name of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(name, (event) => {
      event.preventDefault();
      zone.classList.toggle('over', name === 'dragover');
      if (name === 'drop') void take(event.dataTransfer?.files[0]);
    });
  }
  const title = 'Diagnose a recording';
  return element('section', { 'aria-label': title }, element('h2', {}, title), zone, result);
}
