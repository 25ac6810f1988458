import { analogueWeights, decodingMatrix, toNumber } from '@studioswing/core/internal';
import { lowPass } from '../dsp/filters.js';
import { perSample } from './line-rows.js';
import { chromaBandwidth } from './standards.js';

const [red, , blue] = decodingMatrix('bt601-625');
/** B'-Y' for a Cb of 1, and R'-Y' for a Cr of 1. */
const [bluePerCb, redPerCr] = [toNumber(blue[1]), toNumber(red[2])];

/** From Cb to U, and from Cr to V. */
export const uvWeights = { cb: analogueWeights.u.blue * bluePerCb, cr: analogueWeights.v.red * redPerCr };

/** From Cb to D'B, and from Cr to D'R. */
export const secamWeights = { cb: analogueWeights.db.blue * bluePerCb, cr: analogueWeights.dr.red * redPerCr };

/** One filter meets all three standards: 1 dB down at 1.3 MHz, and more than 40 dB down from 3.5 MHz. */
export const chromaLowPass = lowPass(perSample(1.55 * chromaBandwidth.wide), 7, 4);
