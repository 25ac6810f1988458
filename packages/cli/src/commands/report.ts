import { StudioswingError } from '@studioswing/core';
import type { Report } from '@studioswing/measure';
import type { Tally } from '@studioswing/measure/internal';
import { htmlOptions } from '../findings/html-option.js';
import { command, jsonOption } from '../frame/index.js';

/** One line of JSON, a report at a time: all of an archive's would not fit in one string. */
function* jsonPieces(tally: Tally, reports: readonly Report[]): Generator<string> {
  yield JSON.stringify({ version: 1, ...tally, reports: [] }).slice(0, -']}'.length);
  for (const [index, report] of reports.entries()) yield `${index > 0 ? ',' : ''}${JSON.stringify(report)}`;
  yield ']}\n';
}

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
    const { operands, options, signal, error } = context;
    const [{ writeOutput }, { checkNotInput, checkOutput }, { tallyOf }, { MergedReports }, print] = await Promise.all([
      import('@studioswing/media'),
      import('@studioswing/media/internal'),
      import('@studioswing/measure/internal'),
      import('../check/report-lines.js'),
      import('../findings/print.js'),
    ]);
    if (options.html !== undefined) {
      for (const path of operands[0]) checkNotInput(path, options.html);
      checkOutput(options.html, options);
    }

    const merged = new MergedReports();
    let isDamaged = false;
    for (const path of operands[0]) {
      const damage = await merged.read(path, signal);
      if (damage) error(damage);
      isDamaged ||= damage !== undefined;
    }
    const { reports } = merged;
    if (reports.length === 0) {
      throw new StudioswingError(
        'invalid-input',
        'There is no report to merge.',
        'Make some with: studioswing check --json FILE',
      );
    }

    // The page comes first: a reader such as `head` may end the command while it prints.
    if (options.html !== undefined) {
      const { writePage } = await import('../findings/page.js');
      await writePage(
        options.html,
        reports.map((report) => ({ report })),
        { ...options, signal },
      );
    }
    const tally = tallyOf(reports);
    if (options.json) await writeOutput('-', jsonPieces(tally, reports), { signal });
    else print.printSummary(reports, context);
    return isDamaged ? 2 : print.statusOfTally(tally);
  },
});
