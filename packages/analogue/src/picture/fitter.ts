import { copyFrame, createFrame, type Frame, guessColour, plan, type VideoFormat } from '@studioswing/core';
import { isInterlaced } from '@studioswing/core/internal';
import { createConverter } from '@studioswing/engine';
import { Dsp } from '../dsp/dsp.js';
import { clamp, sequence } from '../dsp/arithmetic.js';
import { windowedSinc, withUnitGain } from '../dsp/filters.js';
import { createResampler } from '../dsp/resampler.js';
import { Planes, planesRoom } from './planes.js';

/** Brings a picture to another format, in `output` if that is given. */
export type Fitter = (input: Frame, output?: Frame) => Frame;

const [lobes, beta] = [3, 4];

/** The rows that make one output row, with their weights. Interlaced rows come from their own field alone. */
function rowWeights(row: number, from: number, to: number, fields: number): { row: number; weight: number }[] {
  if (from === to) return [{ row, weight: 1 }];
  const field = row % fields;
  const centre = (((row + 0.5) * from) / to - 0.5 - field) / fields;
  const stretch = Math.max(1, from / to);
  const reach = lobes * stretch;
  const rows = sequence(Math.ceil(2 * reach), (index) => Math.ceil(centre - reach) + index);
  const weights = withUnitGain(rows.map((each) => windowedSinc(each - centre, 0.5 / stretch, reach, beta)));
  const last = Math.ceil((from - field) / fields) - 1;
  return rows.map((each, index) => ({ row: clamp(each, 0, last) * fields + field, weight: weights[index] }));
}

function createScaler(dsp: Dsp, source: Planes, target: Planes, fields: number): () => void {
  const [from, to] = [source.frame.format, target.frame.format];
  const ratio = from.width / to.width;
  const resampler = createResampler(dsp, ratio, lobes, beta);
  const border = resampler.reach + 1;
  const [term, scaled] = [dsp.row(from.width), dsp.row(to.width)];
  const total = dsp.row(from.width + 2 * border + 16 * ratio) + border;
  const weights = sequence(to.height, (row) => rowWeights(row, from.height, to.height, fields));

  return () => {
    for (let component = 0; component < 3; component++) {
      weights.forEach((parts, row) => {
        source.read(total, component, parts[0].row, parts[0].weight);
        for (let part = 1; part < parts.length; part++) {
          source.read(term, component, parts[part].row);
          dsp.mix(total, total, 1, term, parts[part].weight, 0, from.width);
        }
        const [{ heap }, end] = [dsp, total + from.width];
        heap.fill(heap[total], total - border, total).fill(heap[end - 1], end, end + border);
        resampler.run(scaled, total + (ratio - 1) / 2, ratio, to.width);
        target.write(scaled, component, row);
      });
    }
  };
}

function converter(from: VideoFormat, to: VideoFormat): Fitter {
  const planned = createConverter(plan(from, to));
  return (input, output) => planned.convert(input, output);
}

/**
 * Converts and scales between any picture and `studio`, the 16-bit 4:4:4 of a placement, in either direction.
 * Absent tags are guessed.
 */
export function createFitter(
  picture: VideoFormat,
  studio: VideoFormat,
  direction: 'to studio' | 'from studio',
): Fitter {
  const { format } = guessColour(picture);
  const { width, height, scan } = format;
  const unscaled = { ...studio, width, height, scan };
  const convert = direction === 'to studio' ? converter(format, unscaled) : converter(unscaled, format);
  if (width === studio.width && height === studio.height) return convert;

  const dsp = new Dsp(planesRoom(unscaled) + planesRoom(studio));
  const [ours, theirs] = [new Planes(dsp, studio), new Planes(dsp, unscaled)];
  const fields = isInterlaced(format) && isInterlaced(studio) && height > 1 ? 2 : 1;
  if (direction === 'to studio') {
    const scale = createScaler(dsp, theirs, ours, fields);
    return (input, output = createFrame(studio)) => {
      convert(input, theirs.frame);
      scale();
      copyFrame(ours.frame, output);
      return output;
    };
  }
  const scale = createScaler(dsp, ours, theirs, fields);
  return (input, output) => {
    copyFrame(input, ours.frame);
    scale();
    return convert(theirs.frame, output);
  };
}
