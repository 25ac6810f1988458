import { tagsToFfmpeg, type VideoFormat } from '@studioswing/core';
import { isSubsampled } from '@studioswing/core/internal';
import type { FilterStream } from '../graph/stream.js';
import type { Host } from '../host/capabilities.js';
import { layoutOf } from './packing.js';

const fieldModes = { progressive: 'prog', tff: 'tff', bff: 'bff', unknown: undefined };

export function statesSiting(format: VideoFormat): boolean {
  return isSubsampled(layoutOf(format)) && format.siting !== 'unknown';
}

/** `setparams` learnt the chroma siting in FFmpeg 7.1. */
export function canTagSiting(host: Host): boolean {
  return host.since(7, 1);
}

/** Labels frames as `format`. From FFmpeg 7.1, tags given as output options convert the pixels or get lost. */
export function setTags(stream: FilterStream, format: VideoFormat, host: Host): FilterStream {
  const tags = tagsToFfmpeg(format);
  return stream.filter('setparams', {
    colorspace: tags.color_space,
    range: tags.color_range,
    color_primaries: tags.color_primaries,
    color_trc: tags.color_transfer,
    chroma_location: statesSiting(format) && canTagSiting(host) ? format.siting : undefined,
    field_mode: fieldModes[format.scan],
  });
}
