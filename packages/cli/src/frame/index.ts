// What a file in ../commands is written with.

export { command, type Context, group, usageError } from './command.js';
export { choice, custom, flag, optionName, integer, number, repeated, required, text, withDefault } from './options.js';
export {
  containerOption,
  inputOptions,
  jsonOption,
  overwriteOption,
  rateOption,
  rawOptions,
  sizeOption,
  sourceOptions,
  targetOptions,
} from './shared-options.js';
export { columns, type Terminal } from './terminal.js';
