// The tables that c/picture.h and c/pixel-formats.h declare.

import { type PixelFormat, pixelFormats, planeSizes, tagsToH273 } from '@studioswing/core';
import {
  bt601ForHeight,
  colourNames,
  guessStandardByHeight,
  matrixSpellings,
  maxDimension,
  namedColour,
  pixelFormatNames,
  primariesSpellings,
  rangeSpellings,
  scanNames,
  sitingNames,
  type Spellings,
  transferSpellings,
  untagged,
} from '@studioswing/core/internal';
import { chromaSite } from '../caps.js';
import { cDefines, cIndices, cName, type CPart, cString, cTable, type CValue } from './c-text.js';

const spellings: Record<string, Record<string, Spellings>> = {
  matrix: matrixSpellings,
  primaries: primariesSpellings,
  transfer: transferSpellings,
};

const sides = Array.from({ length: 1024 }, (_, index) => index + 1);

function planeShapes(pixelFormat: PixelFormat): CValue[] {
  const sizeAt = (side: number, plane: number): { rowBytes: number; rows: number } =>
    planeSizes({ width: side, height: side, pixelFormat })[plane];
  return pixelFormats[pixelFormat].planes.map((_, plane) => {
    const bytes = sizeAt(1, plane).rowBytes;
    const pixels = sides.findIndex((side) => sizeAt(side, plane).rowBytes > bytes);
    return { pixels, bytes, down: sides.findIndex((side) => sizeAt(side, plane).rows > 1) };
  });
}

function pixelFormatRow(name: PixelFormat): CValue {
  const { gstreamer = 'UNKNOWN', family, depth, components, planes, subsampling } = pixelFormats[name];
  return {
    name: cString(name),
    gstreamer: `GST_VIDEO_FORMAT_${gstreamer}`,
    family: cName('SWING_PICTURE', family),
    depth,
    components: components.length,
    across: subsampling[0],
    down: subsampling[1],
    planes: planeShapes(name),
    component_planes: components.map(({ plane }) => plane),
    is_planar: components.length === planes.length,
  };
}

/** The heights at which the core's guesses change. They are found by asking it, so that each is written once. */
function heightRules(): Record<string, number | undefined> {
  const is625 = (height: number): boolean => bt601ForHeight(height) === 'bt601-625';
  return {
    FIRST_HD_HEIGHT: sides.find((height) => guessStandardByHeight(height)[0] === 'bt709'),
    FIRST_625_HEIGHT: sides.find((height) => is625(height) && is625(height + 1)),
    '625_FIELD_HEIGHT': sides.find(is625),
  };
}

function h273Numbers(table: Record<string, Spellings>): Record<string, number> {
  return Object.fromEntries(Object.entries(table).map(([name, { h273 }]) => [name, h273]));
}

export function pictureTables(): CPart {
  const colours = colourNames.names.map((name): CValue => {
    const { fullRange, ...numbers } = tagsToH273({ ...untagged, ...namedColour(name, 0) });
    return { ...numbers, range: fullRange === undefined ? 'SWING_AUTO' : Number(fullRange) };
  });
  const sites = sitingNames.names.map((name) => cName('GST_VIDEO_CHROMA_SITE', chromaSite(name) ?? 'unknown'));
  return {
    header: [
      cDefines('SWING', { LONGEST_SIDE: maxDimension, ...heightRules() }),
      cDefines('SWING_TAG', { unspecified: tagsToH273(untagged).matrix }),
      ...Object.entries({ ...spellings, range: rangeSpellings }).map(([tag, table]) =>
        cDefines(cName('SWING_TAG', tag), h273Numbers(table)),
      ),
      cIndices('SWING_COLOUR', colourNames.names),
      cIndices('SWING_SCAN', scanNames.names),
    ],
    source: [
      '#include "picture.h"',
      cTable('SwingPixelFormat swing_pixel_formats', [...pixelFormatNames.names.map(pixelFormatRow), [0]]),
      ...Object.entries(spellings).map(([tag, table]) => {
        const rows = Object.entries(table).flatMap(([name, { h273, gstreamer }]) =>
          gstreamer ? [[h273, gstreamer, cString(name)]] : [],
        );
        return cTable(`SwingTagNumbers swing_${tag}_numbers`, [...rows, [0]]);
      }),
      cTable('SwingTags swing_named_colours', colours),
      cTable('GstVideoChromaSite swing_chroma_sites', sites),
    ],
  };
}
