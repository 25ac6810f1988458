import { type Frame, videoFormat, wrapFrame } from '@studioswing/core';
import type { Size } from '@studioswing/core/internal';

/** A picture's pixels, as the browser has decoded them. What is transparent is black, as it is in OBS's output. */
export function frameOf(picture: CanvasImageSource, { width, height }: Size): Frame {
  const format = videoFormat({ width, height, pixelFormat: 'rgba', colour: 'bt709', range: 'full' });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { alpha: false, willReadFrequently: true }) as CanvasRenderingContext2D;
  context.drawImage(picture, 0, 0, width, height);
  return wrapFrame(format, new Uint8Array(context.getImageData(0, 0, width, height).data.buffer));
}

/** The stored values of a picture file: a colour profile in it is not applied. */
export async function decodePicture(file: Blob): Promise<Frame> {
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' });
  try {
    return frameOf(bitmap, bitmap);
  } finally {
    bitmap.close();
  }
}
