import type { Size } from '@studioswing/core/internal';
import { element } from './dom.js';

/** The page's size in real pixels. In a browser source, that is the source's Width and Height. */
export function screenSize(): Size {
  const [width, height] = [innerWidth, innerHeight].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
  return { width, height };
}

/** A canvas that shows bytes as they are, one to a real pixel, with no scaling between. */
export class Screen {
  // The start page shrinks its previews, and those are better smoothed.
  readonly canvas = element('canvas', frameElement ? {} : { class: 'exact' });
  readonly #context = this.canvas.getContext('2d', { alpha: false });

  show({ width, height }: Size, rgba: Uint8Array): void {
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height || !canvas.style.width) {
      Object.assign(canvas, { width, height });
      Object.assign(canvas.style, { width: `${width / devicePixelRatio}px`, height: `${height / devicePixelRatio}px` });
    }
    const bytes = new Uint8ClampedArray(rgba.buffer as ArrayBuffer, rgba.byteOffset, 4 * width * height);
    this.#context?.putImageData(new ImageData(bytes, width, height), 0, 0);
  }
}
