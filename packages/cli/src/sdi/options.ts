import { systemNames } from '@studioswing/core/internal';
import { packingNames } from '@studioswing/sdi/internal/names';
import { choice, custom, text } from '../frame/index.js';

/** For the commands that read a stream. */
export const readOptions = {
  system: choice(
    'S',
    'The raster: 625, 525, 720p50, 1080i25 and their kin (default: found from the words)',
    systemNames,
  ),
  packing: choice('KIND', 'words, bytes, packed, hex, serial or csv (default: found from the bytes)', packingNames),
  columns: custom(
    'HEADS',
    "A CSV's data columns, lowest bit first, such as D0,D1,...; or its one bus column",
    (typed) => typed.split(','),
  ),
  clock: text('HEAD', "A CSV's clock column. Words are taken on its rising edge"),
};
