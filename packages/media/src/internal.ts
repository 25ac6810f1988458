// What the other Studioswing packages share. This entry point is not public, and may change in any release.

export { ffmpegRemedy, findFfmpeg, findProgram } from './ffmpeg/locate.js';
export { ffmpegPath, runFfmpeg } from './ffmpeg/process.js';
export { ffmpegVersion } from './ffmpeg/version.js';
export { chunksOf, type Input, openInput } from './io/input.js';
export { createOutput, type Output } from './io/output.js';
export { checkNotInput, checkOutput, createStage } from './io/staging.js';
export { decodeText } from './io/text.js';
export { chooseStorage } from './write/choose.js';
