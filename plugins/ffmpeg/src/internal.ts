// What the command shares. This entry point is not public, and may change in any release.

export { type Shell, shellNames } from './shell/quote.js';
