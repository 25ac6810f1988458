import { type Frame, planConversion, StudioswingError } from '@studioswing/core';
import { aspectNames, scanNames } from '@studioswing/core/internal';
import type { SdiFault } from '@studioswing/sdi';
import { choice, command, containerOption, overwriteOption, sizeOption, targetOptions } from '../frame/index.js';
import { readOptions } from './options.js';

const faultsShown = 10;

export const decode = command({
  summary: 'Get the pictures back from a stream',
  description: `
The stream may start anywhere. A frame that it starts or ends within is reported and left out. A damaged frame in between is kept, with its lost lines from the frame before.

The exit status is 1 if the stream was damaged.`,
  operands: ['IN', 'OUT'],
  options: {
    ...readOptions,
    size: sizeOption('In 525 lines: 720x486 (default) or 720x480'),
    scan: choice('SCAN', "At 720x480: tff for MPEG's lines (default), or bff for DV's", scanNames),
    aspect: choice('A', "The picture's shape in standard definition: 4:3 (default) or 16:9", aspectNames),
    ...targetOptions,
    ...containerOption,
    ...overwriteOption,
  },
  passThrough: 'FFMPEG OUTPUT ARGS',
  examples: [
    ['sdi decode capture.sdi capture.y4m', 'Pictures, at the depth of the stream'],
    ['sdi decode cable.bits frame-%03d.png', 'From serial bits to PNG files'],
  ],
  async run({ operands: [path, output], options, passed, signal, note, warn, progress }) {
    const { decodeSdi } = await import('@studioswing/sdi');
    const { createConverter } = await import('@studioswing/engine');
    const { writeVideo } = await import('@studioswing/media');
    const { checkNotInput, checkOutput } = await import('@studioswing/media/internal');
    const { describeFault, describeRateGuess, describeStream } = await import('./describe.js');
    const { piecesOf, withInput } = await import('../video/byte-input.js');
    checkNotInput(path, output);
    checkOutput(output, options);

    let faults = 0;
    function onFault(fault: SdiFault): void {
      if (fault.code === 'cut-off' || faults++ < faultsShown) warn(describeFault(fault));
    }
    await withInput(path, signal, async (input) => {
      const { name } = input;
      const decoder = await decodeSdi(piecesOf(input), { ...options, name, onFault });
      for (const line of [`reading ${describeStream(decoder)}`, describeRateGuess(decoder)]) if (line) note(line);
      const { to, range, pixFmt } = options;
      const conversion = planConversion(decoder.format, { to, range, pixFmt });
      const converter = conversion.steps.length > 0 ? createConverter(conversion) : undefined;
      async function* pictures(): AsyncGenerator<Frame> {
        let count = 0;
        for await (const frame of decoder.frames()) {
          count++;
          yield converter?.convert(frame, converter.output) ?? frame;
        }
        if (count > 0) return;
        throw new StudioswingError(
          'invalid-input',
          `${name} holds no whole frame.`,
          'Capture for longer. studioswing sdi inspect reads a part of one.',
        );
      }
      const reporting = { signal, onNote: note, onWarning: warn, onProgress: progress };
      await writeVideo(output, pictures(), {
        ...options,
        ...reporting,
        format: conversion.to,
        rate: decoder.system.frameRate,
        ffmpegArgs: passed,
      });
    });
    if (faults > faultsShown) warn(`and ${faults - faultsShown} more faults; studioswing sdi inspect sorts them`);
    return faults > 0 ? 1 : 0;
  },
});
