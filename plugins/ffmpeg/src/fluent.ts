import type { VideoFilter } from './filter-graph.js';

/** The part of a fluent-ffmpeg command that a preset uses. Nothing here imports that package. */
export interface FluentCommand {
  videoFilters(filters: string): unknown;
  outputOptions(...options: string[]): unknown;
}

/**
 * A preset that adds a graph to a fluent-ffmpeg command, after the filters that it has so far.
 *
 * ```ts
 * ffmpeg('sd.mkv').preset(fluentPreset(convertFilter(format, { to: 'bt709' }))).save('hd.mp4');
 * ```
 */
export function fluentPreset({ graph, outputArgs }: VideoFilter): (command: FluentCommand) => void {
  return (command) => {
    command.videoFilters(graph);
    if (outputArgs.length > 0) command.outputOptions(...outputArgs);
  };
}
