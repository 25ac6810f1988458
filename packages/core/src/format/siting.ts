import { vocabulary } from '../names.js';

/**
 * Where a chroma sample sits among the pixels that share it, across and down: 0 on the first pixel, 1 on the last.
 * The names and their order are FFmpeg's.
 */
export const sitingOffsets = {
  left: [0, 0.5],
  center: [0.5, 0.5],
  topleft: [0, 0],
  top: [0.5, 0],
  bottomleft: [0, 1],
  bottom: [0.5, 1],
} as const;

/** Where a chroma sample lies among the pixels that it covers. */
export type Siting = keyof typeof sitingOffsets;

export const sitingNames = vocabulary<Siting>('chroma siting', {
  left: ['mpeg2', 'h-cosited'],
  center: ['centre', 'centred', 'centered', 'jpeg', 'mpeg1'],
  topleft: ['cosited', 'paldv', 'dv'],
  top: ['v-cosited'],
  bottomleft: [],
  bottom: [],
});

/** Progressive, or interlaced with the top or the bottom field first. */
export type Scan = 'progressive' | 'tff' | 'bff';

export const scanNames = vocabulary<Scan>('scan', {
  progressive: ['p', 'prog'],
  tff: ['top-field-first', 'top', 'tt'],
  bff: ['bottom-field-first', 'bottom', 'bb'],
});
