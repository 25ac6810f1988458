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
  async run({ operands: [path], options, signal, print, printJson, paint }) {
    const { inspectSdi } = await import('@studioswing/sdi');
    const { writeOutput } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { piecesOf, withInput } = await import('../video/byte-input.js');
    const { isFaulty, reportJson, reportText } = await import('./report.js');
    if (options.html !== undefined) {
      checkNotInput(path, options.html);
      checkOutput(options.html, options);
    }
    const report = await withInput(path, signal, (input) =>
      inspectSdi(piecesOf(input), { ...options, name: input.name }),
    );
    if (options.html !== undefined) {
      const { rasterPage } = await import('./page.js');
      await writeOutput(options.html, rasterPage(path, report), { ...options, signal });
    }
    if (options.json) printJson(reportJson(path, report));
    else print(reportText(path, report, paint));
    return isFaulty(report) ? 1 : 0;
  },
});
