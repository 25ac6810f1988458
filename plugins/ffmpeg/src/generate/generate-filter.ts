import { findSignal, plan, type Signal, type SignalOptions, videoFormat } from '@studioswing/core';
import { type Drawing, layOut, type Mark, soundRate, tonePeak } from '@studioswing/core/internal';
import { carryOut } from '../convert/carry-out.js';
import { asFiltered, hasAlpha, layoutOf, planarName, standInNotes } from '../convert/packing.js';
import { setSampleAspect } from '../convert/resample.js';
import type { Route } from '../convert/route.js';
import { setTags } from '../convert/tags.js';
import { describeGraph, type FilterGraph } from '../filter-graph.js';
import { FilterStream } from '../graph/stream.js';
import { describeHost, type Host, type FfmpegOptions } from '../host/capabilities.js';
import { holdsAt, paint } from './painting.js';

/** The options of `studioswing filter generate`. */
export interface GenerateFilterOptions extends SignalOptions, FfmpegOptions {
  /** Without this, the signal has no end. */
  readonly frames?: number;
}

interface Band {
  readonly top: number;
  bottom: number;
  /** The marks in it that come and go. */
  readonly timed: Mark[];
}

/** The picture as bands of rows that change with time, and bands that are drawn once. */
function bandsOf({ canvas, marks }: Drawing): Band[] {
  const unit = 2 * layoutOf(canvas).subsampling[1];
  const timed = marks.filter(({ when }) => when.length > 0);
  const bands: Band[] = [];
  for (let top = 0; top < canvas.height; top += unit) {
    const bottom = Math.min(top + unit, canvas.height);
    const here = timed.filter((mark) => mark.top < bottom && mark.bottom > top);
    const last = bands.at(-1);
    if (last && last.timed.length > 0 === here.length > 0) {
      last.bottom = bottom;
      last.timed.push(...here.filter((mark) => !last.timed.includes(mark)));
    } else bands.push({ top, bottom, timed: here });
  }
  return bands;
}

/** With more conditions than this, something changes in nearly every frame. */
const fewConditions = 4;

/** `geq` is slow, so it is given only the frames that differ from the one before. */
function drawBand({ top, bottom, timed }: Band, { canvas, marks, rate }: Drawing): FilterStream {
  const layout = layoutOf(canvas);
  const names = { rgb: ['r', 'g', 'b'], ycbcr: ['lum', 'cb', 'cr'], grey: ['lum'] }[layout.family];
  const area = { left: 0, top, right: canvas.width, bottom };
  const expressions = Object.fromEntries(
    names.map((name, component) => [name, paint(area, marks, canvas, component, rate)]),
  );
  const draw = (blank: FilterStream): FilterStream =>
    blank.filter('geq', { ...expressions, a: hasAlpha(layout) ? 2 ** layout.depth - 1 : undefined });
  const fps = `${rate.num}/${rate.den}`;
  const blank = FilterStream.source('nullsrc', { s: `${canvas.width}x${bottom - top}`, r: fps }).filter('format', {
    pix_fmts: planarName(layout),
  });
  if (timed.length === 0) return draw(blank.filter('trim', { end_frame: 1 }));

  const [now, before] = [holdsAt('n', rate), holdsAt('(n-1)', rate)];
  const changes = new Set(timed.flatMap(({ when }) => when.map((each) => `abs(${now(each)}-${before(each)})`)));
  const periodic = timed.some(({ when }) => when.every(({ period }) => period !== undefined));
  if (changes.size > fewConditions || !periodic) return draw(blank);
  return draw(blank.filter('select', { e: ['eq(n,0)', ...changes].join('+') })).filter('fps', { fps });
}

function pictureOf(drawing: Drawing, host: Host): Route {
  const { canvas, format, conversion } = drawing;
  const repeated = (still: FilterStream): FilterStream => still.filter('loop', { loop: -1, size: 1 });
  const bands = bandsOf(drawing);
  const still = bands.every(({ timed }) => timed.length === 0);
  const [first, ...rest] = bands.map((band) =>
    band.timed.length > 0 || still ? drawBand(band, drawing) : repeated(drawBand(band, drawing)),
  );
  const whole = rest.length > 0 ? first.filter('vstack', { inputs: bands.length }, ...rest) : first;
  const planar = videoFormat({ ...canvas, pixelFormat: planarName(layoutOf(canvas)) });
  const finishing = plan(planar, asFiltered(format));
  const { stream, bound } = carryOut(
    finishing.steps.length > 0 ? setTags(whole, planar, host) : whole,
    finishing,
    host,
  );
  const shaped = format.sampleAspect === 'unknown' ? stream : setSampleAspect(stream, format.sampleAspect);
  return { stream: still ? repeated(shaped) : shaped, bound: conversion ? bound : 0 };
}

function soundOf({ tones, rate }: Drawing, frames?: number): FilterStream {
  const holds = holdsAt('ld(0)', rate);
  const waves = tones.map(({ hertz, when }) =>
    [...when.map(holds), `sin(2*PI*mod(n*${hertz},${soundRate})/${soundRate})`].join('*'),
  );
  const exprs = `st(0,floor(n*${rate.num}/${soundRate * rate.den}));round(${tonePeak}*(${waves.join('+')}))/${2 ** 15}`;
  const sound = FilterStream.source('aevalsrc', { exprs, s: soundRate }, 'audio');
  return frames === undefined
    ? sound
    : sound.filter('atrim', { end_sample: Math.ceil((frames * soundRate * rate.den) / rate.num) });
}

/**
 * The graph for `-f lavfi -i` that makes a test signal, as `studioswing generate` would. If the signal has sound, the
 * graph has a second output.
 */
export function generateFilter(signal: Signal | string, options: GenerateFilterOptions = {}): FilterGraph {
  const { frames } = options;
  const host = describeHost(options);
  const drawing = layOut(typeof signal === 'string' ? findSignal(signal) : signal, options);
  const format = asFiltered(drawing.format);
  const { stream, bound } = pictureOf(drawing, host);
  const endless = setTags(stream, format, host);
  const picture = frames === undefined ? endless : endless.filter('trim', { end_frame: frames });
  const within = `within ${bound} code${bound === 1 ? '' : 's'}`;
  // In FFmpeg 5.1 the lavfi device hands on bare samples, so the tags must be put on again behind it.
  const tagArgs = host.since(6, 1) ? [] : ['-vf', String(setTags(FilterStream.input(), format, host))];
  const notes = [
    ...(tagArgs.length > 0 ? [`-f lavfi drops the tags in FFmpeg 5.1, so the output needs ${tagArgs.join(' ')}`] : []),
    ...standInNotes(drawing.format),
    ...(bound > 0
      ? [`the signal is drawn in ${drawing.canvas.pixelFormat} and converted, ${within} of studioswing generate`]
      : []),
  ];
  const described = describeGraph(picture, { format, bound, notes }, host);
  const graph =
    drawing.tones.length > 0 ? FilterStream.graph({ out0: picture, out1: soundOf(drawing, frames) }) : described.graph;
  return { ...described, graph, outputArgs: [...tagArgs, ...described.outputArgs] };
}
