import type { FilterGraph } from '../filter-graph.js';
import { describeHost, type FfmpegOptions } from '../host/capabilities.js';

/** The rest of the command that `ffmpegArgs` puts round a graph. */
export interface FfmpegArgsOptions extends FfmpegOptions {
  /** A file, a URL, or `-` for a pipe. Without one, the graph is the source. */
  readonly input?: string;
  /** Options for the input, such as the size of raw video. */
  readonly inputArgs?: readonly string[];
  readonly output: string;
  /** Options for the output, such as the encoder. */
  readonly outputArgs?: readonly string[];
  /** A file that holds the graph, to be named in its place. */
  readonly script?: string;
}

/** FFmpeg takes a leading dash for an option, and a word before a colon for a protocol. */
function asPath(name: string): string {
  const isUrlOrDrive = /^([a-z][\w+.-]*:\/\/|[a-z]:[\\/])/i.test(name);
  return !isUrlOrDrive && /^(-.|[\w+.,-]*:)/s.test(name) ? `./${name}` : name;
}

function graphArgs(graph: string, { input, script, ...host }: FfmpegArgsOptions): string[] {
  if (input === undefined) {
    return ['-f', 'lavfi', ...(script === undefined ? ['-i', graph] : ['-graph_file', asPath(script), '-i', 'signal'])];
  }
  if (script === undefined) return ['-vf', graph];
  // `-/option` came in FFmpeg 7.0, and `-filter_script` went in 9.0.
  return [describeHost(host).since(7) ? '-/filter:v' : '-filter_script:v', asPath(script)];
}

/** FFmpeg's arguments for running a graph: for `spawn` as they are, or for `quoteCommand`. */
export function ffmpegArgs(filter: FilterGraph, options: FfmpegArgsOptions): string[] {
  const { input, inputArgs = [], output, outputArgs = [] } = options;
  return [
    ...(input === undefined ? [] : [...inputArgs, '-i', asPath(input)]),
    ...graphArgs(filter.graph, options),
    ...filter.outputArgs,
    ...outputArgs,
    asPath(output),
  ];
}
