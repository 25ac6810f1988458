import { htmlOptions } from '../findings/html-option.js';
import { command, jsonOption } from '../frame/index.js';
import { readOptions } from './options.js';

export const inspect = command({
  summary: 'Say what is wrong with a stream, by frame, line and word',
  description: `
It checks line lengths, F and V, protection bits, line numbers, CRCs, reserved codes and blanking; lists ancillary packets; recognises BT.801's signals, bars and check fields; and names swapped, reversed and stuck wiring.

Frames count from 0, lines from 1, and words from 0 at the start of the line's EAV.`,
  operands: ['IN'],
  options: { ...readOptions, ...htmlOptions, ...jsonOption },
  examples: [
    ['sdi inspect capture.sdi --html raster.html', 'List the faults, and mark them on the whole raster'],
    ['sdi inspect analyser.csv --clock PCLK', "A logic analyser's export"],
  ],
  async run({ operands: [input], options, signal, print, printJson, paint }) {
    const { inspectSdi } = await import('@studioswing/sdi');
    const { writeOutput } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { withStream } = await import('./streams.js');
    const { isFaulty, reportJson, reportText } = await import('./report.js');
    if (options.html !== undefined) {
      checkNotInput(input, options.html);
      checkOutput(options.html, options);
    }
    const report = await withStream(input, signal, (bytes, name) => inspectSdi(bytes, { ...options, name }));
    if (options.html !== undefined) {
      const { rasterPage } = await import('./page.js');
      await writeOutput(options.html, rasterPage(input, report), { ...options, signal });
    }
    if (options.json) printJson(reportJson(input, report));
    else print(reportText(input, report, paint));
    return isFaulty(report) ? 1 : 0;
  },
});
