import { type Frame, videoFormat, wrapFrame } from '@studioswing/core';

const longestHeader = 32;

/** A screenshot as OBS writes it in PPM: three lines of text, then the R'G'B' of its canvas, which is BT.709's. */
export function frameOfPpm(bytes: Uint8Array): Frame {
  const start = String.fromCharCode(...bytes.subarray(0, longestHeader));
  const [header = '', width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(start) ?? [];
  const size = { width: Number(width), height: Number(height) };
  const format = videoFormat({ ...size, pixelFormat: 'rgb24', colour: 'bt709', range: 'full' });
  return wrapFrame(format, bytes.subarray(header.length));
}
