export { formatCode, parseCode } from './code-notation.js';
export { type ColourDescription, describeColour } from './describe-colour.js';
export type { ColourOptions } from './parse-colour.js';
