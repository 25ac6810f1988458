// The analogue waveform of 720p50 is in ITU-R BT.1847 section 6. Times here are clock periods (T) from 0H, which is the
// middle of the rise between the two halves of sync.
import { videoSystem } from '@studioswing/core';

export { triLevel, videoLevel } from '@studioswing/core/internal';

export const componentSystem = videoSystem('720p50');

/** Lines from line 1 that hold a broad pulse. */
export const broadLines = 5;
