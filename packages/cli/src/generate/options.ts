import { aspectNames, scanNames, sitingNames, systemNames } from '@studioswing/core/internal';
import { choice, rateOption, sizeOption, targetOptions } from '../frame/index.js';

/** For every command that draws a test signal. */
export const signalOptions = {
  system: choice(
    'S',
    'The scanning system; "studioswing info" lists them (default: 1080p25, or 625 for BT.801)',
    systemNames,
  ),
  size: sizeOption("The picture's size, in place of the system's"),
  rate: rateOption("Frames a second, in place of the system's"),
  scan: choice('SCAN', "progressive, tff or bff, in place of the system's", scanNames),
  aspect: choice('A', "The picture's shape: 4:3 or 16:9", aspectNames),
  ...targetOptions,
  siting: choice('L', "The output's chroma siting", sitingNames),
};
