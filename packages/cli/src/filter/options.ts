import { shellNames } from '@studioswing/ffmpeg/internal';
import { choice, inputOptions, jsonOption, overwriteOption, repeated, sizeOption, text } from '../frame/index.js';

/** Where a graph for `-vf` learns its input's format. */
export const formatOptions = {
  for: text('FILE', "Read the input's format and tags from this file"),
  ...inputOptions,
  size: sizeOption("The input's size, if it is raw or there is no --for"),
  fromPixFmt: { ...inputOptions.fromPixFmt, help: "The input's pixel format, if it is raw or there is no --for" },
};

export const hostOptions = {
  ffmpegVersion: text('VERSION', "Another machine's FFmpeg, such as 5.1 (default: ask the one here)"),
  without: repeated(text('FILTER', 'A filter which that FFmpeg lacks, such as zscale')),
};

export const printingOptions = {
  output: text('OUT', 'Print a whole FFmpeg command, which writes this file'),
  shell: choice('SHELL', 'Print a whole command, quoted for posix, powershell or cmd', shellNames),
  script: text('FILE', 'Write the graph to this file, for a command to name'),
  ...overwriteOption,
  ...jsonOption,
};
