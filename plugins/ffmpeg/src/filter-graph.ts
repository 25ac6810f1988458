import { StudioswingError, type VideoFormat } from '@studioswing/core';
import { isInterlaced } from '@studioswing/core/internal';
import { canTagSiting, statesSiting } from './convert/tags.js';
import type { FilterStream } from './graph/stream.js';
import { type Host, hostNotes } from './host/capabilities.js';

/** A graph of stock filters, and what there is to know about it. */
export interface FilterGraph {
  /** The text to give FFmpeg. */
  readonly graph: string;
  /** What comes out. */
  readonly format: VideoFormat;
  /** The most that a sample can differ from the exact result, in output codes. Absent for a resize or a legaliser. */
  readonly bound?: number;
  /** Output options that the encoder needs, to keep what no filter can tell it. */
  readonly outputArgs: readonly string[];
  /** What was guessed, and anything else that a user should be told, as sentences. */
  readonly notes: readonly string[];
}

/** A graph for `-vf`. It can also be a part of a larger one: see `FilterStream.through`. */
export interface VideoFilter extends FilterGraph {
  apply(input: FilterStream): FilterStream;
}

function checkFilters(stream: FilterStream, host: Host): void {
  const missing = stream.filters.filter((name) => !host.has(name));
  if (missing.length === 0) return;
  throw new StudioswingError(
    'unsupported',
    `This graph cannot do without ${missing.join(' and ')}.`,
    'Use an FFmpeg with all the standard filters, or let Studioswing do the work itself.',
  );
}

export function describeGraph(
  stream: FilterStream,
  facts: Pick<FilterGraph, 'format' | 'bound' | 'notes'>,
  host: Host,
): FilterGraph {
  checkFilters(stream, host);
  const { format } = facts;
  const outputArgs = [
    ...(statesSiting(format) && !canTagSiting(host) ? ['-chroma_sample_location', format.siting] : []),
    ...(isInterlaced(format) ? ['-flags:v', '+ildct+ilme'] : []),
  ];
  return { graph: String(stream), ...facts, outputArgs, notes: [...facts.notes, ...hostNotes(host)] };
}
