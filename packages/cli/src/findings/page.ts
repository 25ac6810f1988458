import type { Frame } from '@studioswing/core';
import { type Canvas } from '@studioswing/core/internal';
import { createScope, type Orientation } from '@studioswing/measure';
import {
  asPlayed,
  asShown,
  canvasFrame,
  type Figure,
  type PageSection,
  reportPage,
  scopeTypes,
  withChangesMarked,
} from '@studioswing/measure/internal';
import { encodePng, type OutputOptions, writeOutput } from '@studioswing/media';

/** The frames that a file's part of the page is drawn from. */
export interface Illustration {
  /** As recorded. */
  readonly picture: Frame;
  /** Which frame it is, such as `frame 12`. */
  readonly which?: string;
  /** The same picture as it should be. */
  readonly ideal?: Frame;
  /** The same picture legalised, to show where it is outside the limits. */
  readonly legal?: Frame;
  /** What a player does to `picture` and `legal`, and to `ideal`. */
  readonly turn?: Partial<Orientation>;
  readonly idealTurn?: Partial<Orientation>;
}

const scopeCaptions = {
  waveform: 'Waveform. The amber lines are the limits of EBU R 103.',
  parade: "R'G'B' parade.",
  vector: 'Vectorscope. The boxes are the targets for 75% and 100% bars.',
  histogram: 'Histogram.',
};

/** Enough for a smooth trace, and the same cost at any picture size. */
const scopeSamples = 4_000_000;

function figure(caption: string, canvas: Canvas, aspect = canvas.width / canvas.height): Figure {
  const source = `data:image/png;base64,${Buffer.from(encodePng(canvasFrame(canvas))).toString('base64')}`;
  return { caption, source, aspect };
}

export function illustrate(illustration: Illustration): Pick<PageSection, 'pictures' | 'scopes'> {
  const { picture, which, ideal, legal, turn, idealTurn } = illustration;
  const played = (caption: string, ...stored: Parameters<typeof asPlayed>): Figure => {
    const { canvas, aspect } = asPlayed(...stored);
    return figure(caption, canvas, aspect);
  };
  const pictures = [
    played(which === undefined ? 'As it is' : `As it is (${which})`, asShown(picture), picture.format, turn),
    ...(ideal ? [played('As it should be', asShown(ideal), ideal.format, idealTurn)] : []),
    ...(legal
      ? [played('Where it is outside the limits', withChangesMarked(picture, legal), picture.format, turn)]
      : []),
  ];
  const scopes = scopeTypes.names.map((type) => {
    const scope = createScope(type, picture.format, { samples: scopeSamples });
    return figure(scopeCaptions[type], { ...scope, data: scope.draw(picture) });
  });
  return { pictures, scopes };
}

/** Writes one self-contained page. A section that has a `picture` gets its figures and scopes drawn. */
export async function writePage(
  path: string,
  sections: readonly (PageSection & Partial<Illustration>)[],
  options: OutputOptions,
): Promise<void> {
  const drawn = sections.map(({ picture, ...section }) => ({
    ...section,
    ...(picture && illustrate({ ...section, picture })),
  }));
  await writeOutput(path, reportPage(drawn), options);
}
