import { analogueNames } from '@studioswing/analogue/internal/names';
import { htmlOptions } from '../findings/html-option.js';
import { choice, command, integer, jsonOption, withDefault } from '../frame/index.js';
import { capturedStandard, captureOptions, checkSystem, systemOption } from './options.js';

export const measure = command({
  summary: 'Measure sync, burst, noise and the insertion test lines',
  description: `
Levels take a signed 16-bit sample of 32767 as 1 V; ratios and times hold at any gain.

With --standard component, a 720p50 capture is checked against each tolerance of BT.1847, and the exit status is 1 if it fails one.`,
  operands: ['IN'],
  options: {
    standard: choice(
      'STANDARD',
      'pal, ntsc, secam or component (default: a composite one, found from the signal)',
      analogueNames,
    ),
    ...systemOption,
    ...captureOptions,
    frames: withDefault(integer('N', 'Average this many frames of a composite signal', { min: 1 }), 25),
    ...htmlOptions,
    ...jsonOption,
  },
  examples: [
    ['composite measure pal.s16 --html lines.html', 'Measure, and plot the test lines'],
    ['composite measure hd.wav --standard component', 'Check tri-level sync'],
  ],
  async run({ operands: [path], options, signal, print, printJson, note, paint }) {
    const { measureComposite } = await import('@studioswing/analogue');
    const { writeOutput } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { piecesOf, withInput } = await import('../video/byte-input.js');
    const { describeCapture } = await import('./captures.js');
    const { isFaulty, reportText } = await import('./report.js');
    if (options.html !== undefined) {
      checkNotInput(path, options.html);
      checkOutput(options.html, options);
    }
    const standard = capturedStandard(options);
    const report = await withInput(path, signal, (input) =>
      measureComposite(piecesOf(input), { ...describeCapture(input, options), standard }),
    );
    checkSystem(options, report.standard, path);
    if (options.html !== undefined) {
      const { measurementsPage } = await import('./page.js');
      await writeOutput(options.html, measurementsPage(path, report), { ...options, signal });
    }

    const { frames, measurements, notMeasured } = report;
    if (options.json) {
      printJson({ version: 1, file: path, standard: report.standard, frames, measurements, notMeasured });
    } else {
      print(reportText(path, report, paint));
      notMeasured.forEach(note);
    }
    return isFaulty(report) ? 1 : 0;
  },
});
