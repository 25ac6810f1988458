import { StudioswingError } from '@studioswing/core';
import type { Report } from '@studioswing/measure';
import { htmlOptions } from '../findings/html-option.js';
import { command, jsonOption } from '../frame/index.js';

export default command({
  summary: 'Merge the JSON lines of many check runs into one report',
  description: `
LINES are files of the output of "studioswing check --json", or "-". Where a file was checked more than once, the last line counts. The exit status is the one that a single check of all the files would have.`,
  operands: ['LINES...'],
  options: { ...jsonOption, ...htmlOptions },
  examples: [
    ['report monday.jsonl tuesday.jsonl', 'Which files have faults, and which faults are common?'],
    ['report archive.jsonl --html archive.html', 'One page, with the fixes for each file'],
  ],
  async run(context) {
    const { operands, options, signal, printJson, error } = context;
    const [
      { readText },
      { checkNotInput, checkOutput },
      { tallyOf },
      { parseReportLines },
      { printSummary, statusOfTally },
    ] = await Promise.all([
      import('@studioswing/media'),
      import('@studioswing/media/internal'),
      import('@studioswing/measure/internal'),
      import('../check/report-lines.js'),
      import('../findings/print.js'),
    ]);
    if (options.html !== undefined) checkOutput(options.html, options);

    const latest = new Map<string, Report>();
    let isDamaged = false;
    for (const path of operands[0]) {
      if (options.html !== undefined) checkNotInput(path, options.html);
      const lines = parseReportLines(await readText(path, { signal }), path === '-' ? 'standard input' : path);
      for (const report of lines.reports) latest.set(report.file, report);
      if (lines.error) error(lines.error);
      isDamaged ||= lines.error !== undefined;
    }
    if (latest.size === 0) {
      throw new StudioswingError(
        'invalid-input',
        'There is no report to merge.',
        'Make some with: studioswing check --json FILE',
      );
    }

    const { compare } = new Intl.Collator('en', { numeric: true });
    const reports = [...latest.values()].sort((a, b) => compare(a.file, b.file));
    const tally = tallyOf(reports);
    if (options.json) printJson({ version: 1, ...tally, reports });
    else printSummary(reports, context);
    if (options.html !== undefined) {
      const { writePage } = await import('../findings/page.js');
      await writePage(
        options.html,
        reports.map((report) => ({ report })),
        { ...options, signal },
      );
    }
    return isDamaged ? 2 : statusOfTally(tally);
  },
});
