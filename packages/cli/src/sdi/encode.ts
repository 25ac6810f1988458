import { chromaFilterNames, systemNames, vocabulary } from '@studioswing/core/internal';
import { packingNames } from '@studioswing/sdi/internal/names';
import { choice, command, inputOptions, integer, overwriteOption, usageError } from '../frame/index.js';
import { formNamedBy, signalNamedBy } from '../video/operand-names.js';

const depths = vocabulary('depth', { 8: [], 10: [] });

export const encode = command({
  summary: 'Turn pictures or a test signal into whole rasters',
  description: `
IN is a video or a picture of the system's size, or the name of a signal from "generate --list". Each picture becomes one raster, from line 1's EAV.

The packing follows OUT's name: .sdi (16-bit words), .656 (bytes), .p10 (packed 10-bit), .hex or .mem (for $readmemh), .bits (serial: scrambled, NRZI).`,
  operands: ['IN', 'OUT'],
  options: {
    system: choice('S', "The raster (default: by the input's size and rate; 625 for a signal)", systemNames),
    packing: choice('KIND', 'Write words, bytes, packed, hex or serial, whatever the name of the output', packingNames),
    depth: choice('BITS', '10, or in standard definition 8 (default: 8 for bytes, else 10)', depths),
    frames: integer(
      'N',
      'Write this many frames, holding the last picture if need be (default: all; one of a signal)',
      { min: 1 },
    ),
    chromaFilter: choice('K', 'How chroma is resampled: bilinear (default), box or bt601', chromaFilterNames),
    ...inputOptions,
    ...overwriteOption,
  },
  examples: [
    ['sdi encode bt801-15b bars.hex --system 525 --depth 8', 'Colour bars for a test bench'],
    ['sdi encode rp178 check.bits --system 1080i25 --frames 50', "The check field, as the cable's bits"],
    ['sdi encode clip.mov clip.sdi', 'A video, as 10-bit words'],
  ],
  async run({ operands: [input, output], options, signal, note, warn, progress }) {
    const { createSdiPacker, createSdiEncoder, createSdiGenerator } = await import('@studioswing/sdi');
    const { openVideo, writeOutput } = await import('@studioswing/media');
    const { checkNotInput } = await import('@studioswing/media/internal');
    const packing =
      options.packing ??
      formNamedBy(output, packingNames, 'End it in .sdi, .656, .p10, .hex or .bits, or give --packing.');
    if (packing === 'bytes' && options.depth === '10') {
      throw usageError('Bytes cannot hold --depth 10.', 'Use .sdi or .p10.');
    }
    const depth = options.depth === '8' || packing === 'bytes' ? 8 : 10;
    const pack = createSdiPacker({ packing, depth });

    async function write(rasters: Iterable<Uint16Array> | AsyncIterable<Uint16Array>, total?: number): Promise<void> {
      async function* pieces(): AsyncGenerator<Uint8Array> {
        let done = 0;
        for await (const words of rasters) {
          yield pack(words);
          progress({ done: ++done, total });
        }
      }
      await writeOutput(output, pieces(), { ...options, signal });
    }

    const named = await signalNamedBy(input);
    if (named) {
      const generator = createSdiGenerator(named, { system: options.system, depth });
      const { frames = 1 } = options;
      function* rasters(): Generator<Uint16Array> {
        for (let index = 0; index < frames; index++) yield generator.frame(index);
      }
      note(`writing ${generator.system.name} at ${depth} bits, as ${packing}`);
      return write(rasters(), frames);
    }

    checkNotInput(input, output);
    const { isSameRate, retime } = await import('../video/retime.js');
    const video = await openVideo(input, { ...options, signal, onNote: note, onWarning: warn });
    try {
      const encoder = createSdiEncoder(video.format, { ...options, depth, rate: video.rate });
      encoder.notes.forEach(note);
      note(`writing ${encoder.system.name} at ${depth} bits, as ${packing}`);
      const [from, to] = [video.rate, encoder.system.frameRate].map(({ num, den }) => num / den);
      if (!isSameRate(from, to) && video.frameCount !== 1) {
        warn(`each picture becomes one raster, so ${+from.toFixed(2)} a second will play at ${+to.toFixed(2)}`);
      }
      async function* rasters(): AsyncGenerator<Uint16Array> {
        for await (const frame of retime(video, undefined, options.frames)) yield encoder.encode(frame);
      }
      await write(rasters(), options.frames ?? video.frameCount);
    } finally {
      await video.close();
    }
  },
});
