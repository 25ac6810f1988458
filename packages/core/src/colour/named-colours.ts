import { vocabulary } from '../names.js';
import type { Matrix, Primaries, Range, Transfer } from './tags.js';

/** What a colour's name says. Only `jpeg` implies a range. */
export interface NamedColour {
  readonly matrix: Matrix;
  readonly primaries: Primaries;
  readonly transfer: Transfer;
  readonly range?: Range;
}

const namedColours = {
  'bt601-625': { matrix: 'bt601-625', primaries: 'bt601-625', transfer: 'bt601' },
  'bt601-525': { matrix: 'bt601-525', primaries: 'bt601-525', transfer: 'bt601' },
  bt709: { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' },
  bt2020: { matrix: 'bt2020', primaries: 'bt2020', transfer: 'bt2020-10' },
  srgb: { matrix: 'bt709', primaries: 'bt709', transfer: 'srgb' },
  jpeg: { matrix: 'bt601-625', primaries: 'bt709', transfer: 'srgb', range: 'full' },
} as const satisfies Record<string, NamedColour>;

/** `bt601` is one of the two BT.601 colours, by the picture's height. */
export type ColourName = keyof typeof namedColours | 'bt601';

export const colourNames = vocabulary<ColourName>('colour', {
  bt601: ['601', 'rec601', 'itu601', 'ccir601'],
  'bt601-625': ['601-625', 'rec601-625', 'bt601-6-625', 'bt470', 'bt470bg', '470bg', 'pal', '2:4:16:3'],
  'bt601-525': ['601-525', 'rec601-525', 'bt601-6-525', 'smpte170m', '170m', 'ntsc', '2:4:16:4'],
  bt709: ['709', 'rec709', 'itu709', '2:3:5:1'],
  bt2020: ['2020', 'rec2020', 'bt2020nc', 'bt2020-ncl', '2020_ncl', 'bt2020-10', 'bt2020-12'],
  srgb: ['iec61966-2-1'],
  jpeg: ['jpg', 'jfif', 'sycc'],
});

export const rangeNames = vocabulary<Range>('range', {
  limited: ['tv', 'mpeg', 'partial', 'studio', 'video', 'legal', 'narrow', '16-235'],
  full: ['pc', 'jpeg', 'data', '0-255'],
});

/** Which BT.601 system a picture of this height comes from. 288 lines are one field of the 625-line system. */
export function bt601ForHeight(height: number): 'bt601-625' | 'bt601-525' {
  return height > 525 || height === 288 ? 'bt601-625' : 'bt601-525';
}

export function namedColour(name: ColourName, height: number): NamedColour {
  return namedColours[name === 'bt601' ? bt601ForHeight(height) : name];
}

/** JPEG's chroma is centred, where every other named colour's is sited left. */
export function isJpeg(spelling: string | undefined): boolean {
  return spelling !== undefined && colourNames.find(spelling) === 'jpeg';
}
