export { planHardware } from './hardware-plans.js';
export { type CoefficientOptions, integerCoefficients, type IntegerMatrix, type IntegerRow } from './integer-matrix.js';
