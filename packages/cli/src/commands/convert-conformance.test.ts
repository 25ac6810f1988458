import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeFormat, frameBytes, videoFormat, type VideoFormat, wrapFrame } from '@studioswing/core';
import { colourNames, y4mPixelFormats } from '@studioswing/core/internal';
import { type ConformanceCase, conformanceSuite } from '@studioswing/fixtures';
import { openVideo, writeVideo } from '@studioswing/media';
import { expect, test } from 'vitest';
import type { Context } from '../frame/command.js';
import { optionName } from '../frame/options.js';
import { parseArguments } from '../frame/parse.js';
import { scratchFolder } from '../testing/run.js';
import convert from './convert.js';

const folder = scratchFolder();

const fileFor = (name: string, { pixelFormat }: VideoFormat) =>
  join(folder, `${name}.${y4mPixelFormats.includes(pixelFormat) ? 'y4m' : 'raw'}`);

/** The options that say what a raw file holds. */
function describing(format: VideoFormat): Record<string, string | undefined> {
  const { width, height, pixelFormat, range, siting, scan } = format;
  const isNamed = (colour: string) =>
    describeFormat(videoFormat({ width, height, pixelFormat, range, siting, scan, colour })) === describeFormat(format);
  return {
    size: `${width}x${height}`,
    fromPixFmt: pixelFormat,
    from: colourNames.names.find(isNamed),
    fromRange: range,
    fromScan: scan,
    fromSiting: siting === 'unknown' ? undefined : siting,
  };
}

/** Runs the command from its arguments on, but in this process: the suite has too many cases to start one for each. */
async function throughCommand({ input, options, plan }: ConformanceCase) {
  const [from, to] = [fileFor('in', plan.from), fileFor('out', plan.to)];
  if (from.endsWith('.y4m')) await writeVideo(from, [input], { format: input.format, overwrite: true });
  else writeFileSync(from, frameBytes(input));

  const named = Object.entries({ ...options, ...(from.endsWith('.raw') && describing(plan.from)) });
  const args = [
    from,
    to,
    '-y',
    '--explain',
    ...named.flatMap(([key, value]) => (value ? [optionName(key), value] : [])),
  ];
  let printed = '';
  await convert.run({ ...parseArguments(args, convert, 'convert'), print: (text) => void (printed = text) } as Context);

  if (to.endsWith('.y4m')) {
    for await (const frame of (await openVideo(to)).frames()) return frame;
  }
  // A raw file has no tags, so the command's own account of them stands in.
  expect(printed).toContain(`to      ${describeFormat(plan.to)}\n`);
  return wrapFrame(plan.to, readFileSync(to));
}

test.each(conformanceSuite({ convert: throughCommand }))('$name', ({ run }) => run());
