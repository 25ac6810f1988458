import { availableParallelism } from 'node:os';
import { StudioswingError } from '@studioswing/core';
import { limitsNames } from '@studioswing/core/internal';
import type { CheckJob } from '../check/check-file.js';
import { htmlOptions } from '../findings/html-option.js';
import { choice, command, flag, inputOptions, integer, jsonOption, withDefault } from '../frame/index.js';

/** Pictures and scopes take about a megabyte a file, and a page must stay small enough to send. */
const mostIllustrated = 24;

export default command({
  summary: 'Check any footage: tags, range, levels, gamut, bits and field order',
  description: `
Every pixel of every frame is measured. Levels and gamut go by EBU R 103: after its filters, up to 1% of a picture may be outside the limits. A folder is searched for footage, and a file that cannot be read is reported and passed over.

The exit status is 0 if all is clean, 1 if there are faults, and 2 if a file could not be read.`,
  operands: ['FILE...'],
  options: {
    limits: withDefault(choice('LIMITS', 'r103 (5 to 246 at 8 bits) or nominal (16 to 235)', limitsNames), 'r103'),
    jobs: integer('N', 'How many files to check at once (default: half the processors)', { min: 1, max: 256 }),
    print0: flag('Check nothing, and print the name of each file with a NUL after it, for xargs -0 or parallel -0'),
    ...jsonOption,
    ...htmlOptions,
    ...inputOptions,
  },
  examples: [
    ['check programme.mov', 'Is this file tagged, and legal?'],
    ['check programme.mov --html report.html', 'With pictures, scopes and a timeline'],
    ['check archive --jobs 4 --json', 'Every file in a folder, one line of JSON each'],
  ],
  async run(context) {
    const { operands, options, signal, print, warn, error, progress } = context;
    const { json, html, jobs = Math.ceil(availableParallelism() / 2) } = options;
    const [{ footageFiles }, { checkFiles }, { printReport, statusOfTally }, { describeTally, tallyOf }, media] =
      await Promise.all([
        import('../check/footage-files.js'),
        import('../check/check-files.js'),
        import('../findings/print.js'),
        import('@studioswing/measure/internal'),
        import('@studioswing/media/internal'),
      ]);

    const found = operands[0].map(footageFiles);
    const barren = operands[0].filter((_, index) => found[index].length === 0);
    for (const folder of barren) {
      error(
        new StudioswingError(
          'invalid-input',
          `${folder} holds no footage.`,
          'Name the files, if their extension is unusual.',
        ),
      );
    }
    const files = [...new Set(found.flat())];
    if (options.print0) {
      process.stdout.write(files.map((file) => `${file}\0`).join(''));
      return barren.length > 0 ? 2 : 0;
    }
    if (html !== undefined) {
      for (const file of files) media.checkNotInput(file, html);
      media.checkOutput(html, options);
    }

    const tally = tallyOf([]);
    const sections = [];
    function jobFor(file: string): CheckJob {
      const illustrate = files.length === 1 ? 'any' : 'faulty';
      return { ...options, file, ...(html !== undefined && tally.faulty < mostIllustrated && { illustrate }) };
    }
    for await (const { warnings, ...section } of checkFiles(files, jobFor, { jobs, signal, progress })) {
      if (!json && tally.files > 0) print('');
      printReport(section.report, context, { json });
      warnings.forEach(warn);
      tallyOf([section.report], tally);
      if (html !== undefined) sections.push({ ...section, details: warnings });
    }
    if (!json && files.length > 1) print(`\n${describeTally(tally)}`);
    if (html !== undefined && files.length > 0) {
      await (await import('../findings/page.js')).writePage(html, sections, { ...options, signal });
    }
    return barren.length > 0 ? 2 : statusOfTally(tally);
  },
});
