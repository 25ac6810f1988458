import { analogueWeights, decodingMatrix, toNumber } from '@studioswing/core/internal';

const [red, , blue] = decodingMatrix('bt601-625');
/** B'-Y' for a Cb of 1, and R'-Y' for a Cr of 1. */
const [bluePerCb, redPerCr] = [toNumber(blue[1]), toNumber(red[2])];

/** From Cb to U, and from Cr to V. */
export const uvWeights = { cb: analogueWeights.u.blue * bluePerCb, cr: analogueWeights.v.red * redPerCr };

/** From Cb to D'B, and from Cr to D'R. */
export const secamWeights = { cb: analogueWeights.db.blue * bluePerCb, cr: analogueWeights.dr.red * redPerCr };
