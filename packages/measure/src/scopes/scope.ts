import { type Frame, guessColour, StudioswingError, type VideoFormat } from '@studioswing/core';
import { createCanvas, frameChecker } from '@studioswing/core/internal';
import { sourceOf } from './axis.js';
import { plotHistogram } from './histogram.js';
import { type ScopeType, scopeTypes } from './scope-types.js';
import { inks, packed } from './style.js';
import type { Plotter } from './trace.js';
import { plotVectorscope } from './vectorscope.js';
import { plotParade, plotWaveform } from './waveform.js';

/** The options of `createScope`. */
export interface ScopeOptions {
  /** Of the drawing, from 160x90 to 4096x4096. The default is 640x360. */
  readonly width?: number;
  readonly height?: number;
  /** About how many samples of a frame are plotted. The default suits live video; `Infinity` reads every pixel. */
  readonly samples?: number;
}

/** Draws one kind of scope for frames of one format. */
export interface Scope {
  readonly width: number;
  readonly height: number;
  /**
   * Draws a frame's scope as opaque RGBA with no padding, as in a browser's `ImageData`, and returns the bytes.
   * Without `into` they are the scope's own, and the next call draws over them.
   */
  draw(frame: Frame): Uint8Array;
  draw<Bytes extends Uint8Array | Uint8ClampedArray>(frame: Frame, into: Bytes): Bytes;
}

const plotters: Record<ScopeType, Plotter> = {
  waveform: plotWaveform,
  parade: plotParade,
  vector: plotVectorscope,
  histogram: plotHistogram,
};

const [leastWidth, leastHeight, longestSide] = [160, 90, 4096];
const liveSamples = 96_000;

function checkSize(width: number, height: number): void {
  const fits = (side: number, least: number): boolean => Number.isInteger(side) && side >= least && side <= longestSide;
  if (fits(width, leastWidth) && fits(height, leastHeight)) return;
  throw new StudioswingError(
    'invalid-option',
    `A scope cannot be drawn at ${width}x${height}.`,
    `Give a size from ${leastWidth}x${leastHeight} to ${longestSide}x${longestSide}.`,
  );
}

/** A `waveform`, `parade`, `vector` or `histogram` scope. Tags that the format lacks are guessed as players would. */
export function createScope(type: string, format: VideoFormat, options: ScopeOptions = {}): Scope {
  const { width = 640, height = 360, samples = liveSamples } = options;
  checkSize(width, height);
  if (!(samples >= 1)) {
    throw new StudioswingError('invalid-option', `samples cannot be ${samples}.`, 'Give a positive number.');
  }
  const checkFrame = frameChecker(format, 'input');
  const [graticule, canvas] = [createCanvas(width, height), createCanvas(width, height)];
  new Uint32Array(graticule.data.buffer).fill(packed(inks.ground));
  const trace = plotters[scopeTypes.parse(type, 'type')](graticule, sourceOf(guessColour(format).format), samples);
  const pixels = new Uint32Array(canvas.data.buffer);

  function draw(frame: Frame, into?: Uint8Array | Uint8ClampedArray): Uint8Array | Uint8ClampedArray {
    checkFrame(frame);
    if (into && into.length < canvas.data.length) {
      const problem = `A ${width}x${height} scope takes ${canvas.data.length} bytes, not ${into.length}.`;
      throw new StudioswingError('invalid-input', problem, 'Give four bytes for each pixel.');
    }
    canvas.data.set(graticule.data);
    trace(frame, pixels);
    into?.set(canvas.data);
    return into ?? canvas.data;
  }
  return { width, height, draw: draw as Scope['draw'] };
}
