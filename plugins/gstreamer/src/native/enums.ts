// The enums of the elements' properties. Their names are the core's, and their descriptions are the manual that
// gst-inspect-1.0 prints.

import type { ChromaFilter, ColourName, curves, Limits, Preserve, Range, Scan, Siting } from '@studioswing/core';
import {
  chromaFilterNames,
  colourNames,
  limitsNames,
  preserveNames,
  rangeNames,
  scanNames,
  sitingNames,
  type Vocabulary,
} from '@studioswing/core/internal';
import { cName, type CPart, cString, cValue } from './c-text.js';

export interface EnumMember {
  /** As C. */
  readonly value: string | number;
  readonly nickname: string;
  readonly description: string;
}

export function auto(description: string, value: string | number = 'SWING_AUTO'): EnumMember {
  return { value, nickname: 'auto', description };
}

/** GStreamer matches a nickname exactly, so each other spelling that it should take is a member too. */
export function members<Name extends string>(
  vocabulary: Vocabulary<Name>,
  valueOf: string | ((name: Name) => number),
  descriptions: Partial<Record<Name, string>>,
  spellings: readonly string[] = [],
): EnumMember[] {
  return [...vocabulary.names.filter((name) => name in descriptions), ...spellings].map((nickname) => {
    const name = vocabulary.parse(nickname, 'spelling');
    const value = typeof valueOf === 'string' ? cName(valueOf, name) : valueOf(name);
    return { value, nickname, description: (name === nickname && descriptions[name]) || `The same as ${name}` };
  });
}

const colours: Record<ColourName, string> = {
  bt601: "BT.601, with the 625-line or the 525-line primaries by the picture's height",
  'bt601-625': 'BT.601 with the 625-line primaries, which caps write as 2:4:16:3',
  'bt601-525': 'BT.601 with the 525-line primaries, which caps call bt601',
  bt709: 'BT.709',
  bt2020: 'BT.2020. PQ and HLG keep their transfer',
  srgb: "sRGB, and as Y'CbCr the BT.709 matrix",
  jpeg: 'JPEG: sRGB with the BT.601 matrix, in full range',
};

const ranges: Record<Range, string> = {
  limited: 'Black at 16 and white at 235, in 8-bit terms',
  full: 'Black at 0 and white at the highest code',
};

/** Caps have no way to say that chroma sits on the lower row. */
const sitings: Partial<Record<Siting, string>> = {
  left: 'On the left pixel and between the rows, as in MPEG-2 and H.264',
  center: 'Between the pixels and between the rows, as in JPEG',
  topleft: 'On the top left pixel, as in BT.2020',
  top: 'Between the pixels, on the top row',
};

const scans: Record<Scan, string> = {
  progressive: 'Whole frames',
  tff: 'Interlaced, top field first',
  bff: 'Interlaced, bottom field first',
};

const chromaFilters: Record<ChromaFilter, string> = {
  bilinear: 'Linear between the nearest samples, by their siting',
  box: 'Repeat going up, and the mean going down',
  bt601: "Across, a half-band filter inside BT.601's template; down, as bilinear",
};

const preserved: Record<Preserve, string> = {
  signal: "R'G'B' stays and is relabelled, as in broadcast practice",
  light: 'The displayed colour stays, by way of linear light',
};

const limits: Record<Limits, string> = {
  nominal: 'From black to white',
  r103: "EBU R 103's preferred range, which is 5 to 246 in 8-bit terms",
};

const curveDescriptions: Record<keyof typeof curves, string> = {
  camera: "The camera's curve of BT.601 and BT.709",
  bt1886: 'The reference display of BT.1886, a power of 2.4',
  srgb: "sRGB's curve",
  linear: 'None: the level is the light',
};

const byCaps = auto('As the caps have it');

const colourSpellings = ['601', '709', '2020', 'rec601', 'rec709', 'rec2020', 'bt470bg', 'smpte170m', 'sRGB'];

export const pictureEnums: Record<string, EnumMember[]> = {
  Colour: [byCaps, ...members(colourNames, 'SWING_COLOUR', colours, colourSpellings)],
  Range: [byCaps, ...members(rangeNames, 'SWING_TAG_RANGE', ranges, ['tv', 'pc'])],
  Siting: [byCaps, ...members(sitingNames, 'SWING_SITING', sitings, ['mpeg2', 'jpeg', 'cosited'])],
  Scan: [byCaps, ...members(scanNames, 'SWING_SCAN', scans)],
  ChromaFilter: members(chromaFilterNames, 'SWING_CHROMA_FILTER', chromaFilters),
  Limits: members(limitsNames, 'SWING_LIMITS', limits),
  Curve: Object.entries(curveDescriptions).map(([nickname, description]) => ({
    value: cName('SWING_CURVE', nickname),
    nickname,
    description,
  })),
  Preserve: [
    auto('The signal among BT.601, BT.709 and sRGB; the light when BT.2020 is on one side', 'SWING_PRESERVE_DEFAULT'),
    ...members(preserveNames, 'SWING_PRESERVE', preserved),
  ],
};

/** A `GType` for each enum: `Colour` becomes `SWING_TYPE_COLOUR`. */
export function enumTypes(enums: Record<string, EnumMember[]>): CPart {
  const getter = (name: string): string => `${cName('swing', name).toLowerCase()}_enum_get_type`;
  return {
    header: Object.keys(enums).map(
      (name) => `GType ${getter(name)}(void);\n#define ${cName('SWING_TYPE', name)} (${getter(name)}())`,
    ),
    source: Object.entries(enums).map(([name, list]) => {
      const rows = list.map(({ value, description, nickname }) => [value, cString(description), cString(nickname)]);
      return `GType ${getter(name)}(void) {
  static const GEnumValue values[] = ${cValue([...rows, [0]])};
  static gsize type;
  if (g_once_init_enter(&type)) g_once_init_leave(&type, g_enum_register_static("Swing${name}", values));
  return type;
}`;
    }),
  };
}
