import { type ConvertOptions, planConversion, videoFormat, type VideoFormatInit } from '@studioswing/core';
import { footage } from './footage.js';
import type { Job } from './peers/contender.js';

/** A conversion of 1080p BT.601 4:2:0 footage, but for what `from` says. */
export function job(from: Partial<VideoFormatInit>, options: ConvertOptions): Job {
  const format = videoFormat({ width: 1920, height: 1080, pixelFormat: 'yuv420p', colour: 'bt601-625', ...from });
  const plan = planConversion(format, options);
  return { plan, frames: footage(plan.from) };
}

/** The four conversions that people run most. Each takes further options, such as a chroma filter. */
export const mainJobs = {
  'I420, 601 to 709': (more: ConvertOptions = {}) => job({}, { to: 'bt709', ...more }),
  '10-bit 4:2:2, 601 to 709': (more: ConvertOptions = {}) =>
    job({ pixelFormat: 'yuv422p10le' }, { to: 'bt709', ...more }),
  'BGRA to NV12': (more: ConvertOptions = {}) =>
    job({ pixelFormat: 'bgra' }, { pixFmt: 'nv12', to: 'bt601-625', ...more }),
  'I420 to BGRA': (more: ConvertOptions = {}) => job({ colour: 'bt709' }, { pixFmt: 'bgra', ...more }),
};
