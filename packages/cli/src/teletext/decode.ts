import { vocabulary } from '@studioswing/core/internal';
import { captureOptions } from '../analogue/options.js';
import { choice, command, overwriteOption } from '../frame/index.js';
import { formNamedBy } from '../video/operand-names.js';

const containers = vocabulary('container', { tti: ['ttix', 'txt'], t42: [] });

export const decode = command({
  summary: 'Get the pages or the packets out of a capture',
  description:
    'IN is a 625-line capture or a T42 file. OUT is a .tti file with the latest state of every page, or a .t42 file with every packet.',
  operands: ['IN', 'OUT'],
  options: {
    ...captureOptions,
    container: choice('KIND', 'Write tti or t42, whatever the name of the output (a pipe takes tti)', containers),
    ...overwriteOption,
  },
  examples: [
    ['teletext decode teletext.s16 found.tti --sample-rate 4fsc', 'Pages from a capture'],
    ['teletext decode pages.t42 -', 'Packets as TTI text'],
  ],
  async run(context) {
    const {
      operands: [path, output],
      options,
      signal,
    } = context;
    const { formatT42, formatTti } = await import('@studioswing/analogue');
    const { writeOutput } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { withInput } = await import('../video/byte-input.js');
    const { kindOf, noTeletext, packetsOf, pagesOf } = await import('./pages.js');
    checkNotInput(path, output);
    checkOutput(output, options);
    const container =
      options.container ??
      formNamedBy(output, containers, 'End it in .tti or .t42, or give --container. teletext render draws a page.');
    const wantsPackets = container === 't42';

    await withInput(path, signal, async (input) => {
      async function* contents(): AsyncGenerator<Uint8Array | string, void, void> {
        const kind = await kindOf(input);
        if (!wantsPackets || kind === 'tti') {
          return yield (wantsPackets ? formatT42 : formatTti)(await pagesOf(input, options, context));
        }
        let length = 0;
        for await (const packets of packetsOf(input, kind, options)) {
          length += packets.length;
          yield packets;
        }
        if (length === 0) throw noTeletext(input, kind);
      }
      await writeOutput(output, contents(), { ...options, signal });
    });
  },
});
