import { existsSync } from 'node:fs';
import { bitRate, quantisationNoise, systems, systemTiming, videoSystem } from '@studioswing/core';
import { sampleDepthLimits, systemNames } from '@studioswing/core/internal';
import { syncOf, systemList, systemText } from '../figures/system-text.js';
import { command, optionName, inputOptions, integer, jsonOption, repeated, text, usageError } from '../frame/index.js';

/** A slip in a system's name deserves the list of systems, not "no such file". */
function meansSystem(name: string): boolean {
  if (name === '-' || existsSync(name)) return false;
  return systemNames.find(name) !== undefined || /^\d+([ip][\d.]*)?$/i.test(name);
}

export default command({
  summary: "Describe a system's raster and bit rates, or a file's format and tags",
  description: `
With no argument, lists the systems. For a file it reads the tags alone, and says which are missing and what players will guess; "studioswing check" reads the samples too.`,
  operands: ['[SYSTEM|FILE]'],
  options: {
    sampling: repeated(
      text('J:a:b', "A sampling structure for a system's bit rates (default: 4:4:4, 4:2:2 and 4:2:0)"),
    ),
    depth: repeated(integer('BITS', "Bits a sample, for a system's bit rates (default: 8 and 10)", sampleDepthLimits)),
    ...inputOptions,
    ...jsonOption,
  },
  examples: [
    ['info', 'List the systems'],
    ['info 625', 'Raster, timing and bit rates'],
    ['info 1080p50 --sampling 4:1:1 --depth 12', 'The bit rate of any structure and depth'],
    ['info clip.mp4', 'What a file says of itself, and what it leaves out'],
  ],
  async run({ operands: [name], options, signal, print, printJson, warn }) {
    const isSystem = name !== undefined && meansSystem(name);
    const idle = (['sampling', 'depth'] as const).find((key) => !isSystem && options[key].length > 0);
    if (idle) {
      throw usageError(`--${idle} is for a system's bit rates.`, 'Name a system, as in "studioswing info 625".');
    }
    const forFile = Object.keys(inputOptions).find((key) => options[key as keyof typeof inputOptions] !== undefined);
    if (forFile && (isSystem || name === undefined)) {
      throw usageError(`${optionName(forFile)} is for a file.`, 'Name a file, as in "studioswing info clip.mp4".');
    }
    if (name === undefined) return options.json ? printJson({ version: 1, systems }) : print(systemList());

    if (isSystem) {
      const system = videoSystem(systemNames.parse(name, 'SYSTEM'));
      const depths = options.depth.length > 0 ? options.depth : [8, 10];
      const samplings = options.sampling.length > 0 ? options.sampling : ['4:4:4', '4:2:2', '4:2:0'];
      const bitRates = samplings.flatMap((sampling) => depths.map((depth) => bitRate(system, sampling, depth)));
      if (!options.json) return print(systemText(system, bitRates, depths));
      const noise = depths.map((depth) => ({ depth, ...quantisationNoise(depth) }));
      const timing = systemTiming(system);
      return printJson({ version: 1, system, timing, bitRates, quantisationNoise: noise, sync: syncOf(system) });
    }

    const { openVideo } = await import('@studioswing/media');
    const { fileFacts, fileText } = await import('../figures/file-facts.js');
    const video = await openVideo(name, { ...options, signal, onWarning: warn });
    try {
      const facts = await fileFacts(video);
      return options.json ? printJson({ version: 1, ...facts }) : print(fileText(facts));
    } finally {
      await video.close();
    }
  },
});
