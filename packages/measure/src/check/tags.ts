import {
  type ColourTags,
  guessColour,
  pixelFormats,
  type Range,
  type StoredTags,
  type VideoFormat,
} from '@studioswing/core';
import { displayCurves, lumaWeights } from '@studioswing/core/internal';
import type { Finding } from '../findings/finding.js';

const tagNames = ['matrix', 'range', 'primaries', 'transfer'] as const;

type TagName = (typeof tagNames)[number];

function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

/** `range` is the one that the samples show, where that is not the one that players will assume. */
export function missingTags(tagged: VideoFormat, range?: Range): Finding[] {
  // Everything takes untagged R'G'B' and grey as sRGB, so there is no guessing to warn of.
  if (pixelFormats[tagged.pixelFormat].family !== 'ycbcr') return [];
  const { format, guesses } = guessColour(tagged);
  const missing = guesses.filter(({ tag }) => tag !== 'siting');
  if (missing.length === 0) return [];

  const assumed = Object.fromEntries(missing.map(({ tag, value }) => [tag, value]));
  const lacksMatrix = tagged.matrix === 'unknown';
  const assumption = listed(missing.map(({ tag, value }) => `${tag} ${value}`));
  const risk = lacksMatrix ? ', though they do not all agree on the matrix' : '';
  const { primaries, transfer } = format;
  const tags = { matrix: format.matrix, range: range ?? format.range, primaries, transfer };
  return [
    {
      code: 'tags-missing',
      // Players agree on the rest, but not on the matrix.
      severity: lacksMatrix ? 'warning' : 'info',
      message: `For want of tags, players will assume ${assumption}${risk}.`,
      evidence: { assumed },
      repair: { format, steps: [{ kind: 'retag', tags }] },
    },
  ];
}

/** What a tag does to the picture. Some values have several names, as the two BT.601 matrices do. */
function meaningOf(tag: TagName, { matrix, transfer, ...others }: ColourTags): unknown {
  if (tag === 'matrix') return (matrix !== 'unknown' && lumaWeights[matrix]) || matrix;
  if (tag === 'transfer') return (transfer !== 'unknown' && displayCurves[transfer]) || transfer;
  return others[tag];
}

export function conflictingTags(tagged: VideoFormat, { container, stream }: StoredTags): Finding[] {
  if (!container || !stream) return [];
  const disputed = tagNames.filter(
    (tag) =>
      container[tag] !== 'unknown' && stream[tag] !== 'unknown' && meaningOf(tag, container) !== meaningOf(tag, stream),
  );
  if (disputed.length === 0) return [];

  const { format } = guessColour(tagged);
  const says = (place: ColourTags): string => listed(disputed.map((tag) => `${tag} ${place[tag]}`));
  const conflicts = disputed.map((tag) => [tag, { container: container[tag], stream: stream[tag] }] as const);
  // The encoder wrote the stream's tags, and was the nearer to the pixels.
  const tags = Object.fromEntries(disputed.map((tag) => [tag, stream[tag]]));
  return [
    {
      code: 'tags-conflict',
      severity: 'error',
      message: `The container says ${says(container)}, but the stream says ${says(stream)}, so players will differ.`,
      evidence: { conflicts: Object.fromEntries(conflicts) },
      repair: { format, steps: [{ kind: 'retag', tags }] },
    },
  ];
}
