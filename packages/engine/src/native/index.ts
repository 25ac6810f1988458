// For the packages that build C on the engine. This entry point is not public, and may change in any release.

export * from './build.js';
export { cacheFolder, sourceDigest, sourceFolder } from './locations.js';
