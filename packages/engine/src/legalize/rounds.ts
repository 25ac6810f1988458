import { componentSize, pixelFormats, type VideoFormat } from '@studioswing/core';
import { roundUp } from '@studioswing/core/internal';
import { margin, overrun, times } from '../kernels/packing.js';
import type { Rows } from '../wasm/calls.js';
import type { Machine } from '../wasm/machine.js';
import { repeatPairs } from './bound.js';
import { type ChromaRecipe, chromaRowsOf } from './recipe.js';

/** A luma row's two chroma rows are at most two apart, as they are in one field. */
const boundRowsKept = 4;

/**
 * Records the desaturation of a planar picture where it lies, and gives the function that runs it. Each round examines
 * luma rows, and then scales the chroma rows that they marked. After the first, it examines only rows whose chroma has
 * just changed. `c/legalizer.c` does the same.
 */
export function recordRounds(
  machine: Machine,
  format: VideoFormat,
  planes: readonly Rows[],
  recipe: ChromaRecipe,
): () => void {
  const { width, height } = format;
  const chroma = componentSize(format, 1);
  const [luma, cb, cr] = pixelFormats[format.pixelFormat].components.map(({ plane }) => planes[plane]);
  const rowOf = ({ address, stride }: Rows, y: number): number => address + y * stride;
  const paddedRow = (bytes: number): number => machine.reserve(margin + bytes + overrun) + margin;

  const inside = machine.place(new Int32Array(width + overrun).fill(-1, 0, width));
  const bounds = times(boundRowsKept, () => [4 * chroma.width, 2 * width, 2 * width].map(paddedRow));
  const scaleStride = roundUp(chroma.width, 64) + 64;
  const scaleCount = 64 + scaleStride * chroma.height;
  const scalesAt = machine.reserve(4 * scaleCount);
  const scalesOf = (row: number): number => scalesAt + 4 * (64 + row * scaleStride);
  const flagAt = machine.reserve(4);

  const [boundArgs, desaturateArgs] = [recipe.bound, recipe.desaturate].map(({ args }) => machine.place(args));
  const examineArgs = recipe.examine.args.map((args) => machine.place(args));

  const chromaRows = times(chroma.height, (row) => {
    const [samples, kept] = [[rowOf(cb, row), rowOf(cr, row)], bounds[row % boundRowsKept]];
    const count = chroma.width;
    return {
      bound: machine.record([
        { kernel: recipe.bound.kernel, rows: [...samples, ...kept], args: boundArgs, count },
        { kernel: repeatPairs, rows: [kept[0], kept[0] + 4 * count], args: 0, count: 1 },
      ]),
      desaturate: machine.record([
        { kernel: recipe.desaturate.kernel, rows: [...samples, scalesOf(row), flagAt], args: desaturateArgs, count },
      ]),
    };
  });
  const lumaRows = times(height, (y) => {
    const { phase, rows: between } = chromaRowsOf(recipe.down, y, chroma.height);
    const inputs = [rowOf(luma, y), inside, ...between.flatMap((row) => bounds[row % boundRowsKept])];
    const rows = [...inputs, ...between.map(scalesOf), flagAt];
    const examine = machine.record([{ kernel: recipe.examine.kernel, rows, args: examineArgs[phase], count: width }]);
    return { upper: between[0], lower: between[1], examine };
  });

  const [changed, marked, held] = [
    new Uint8Array(chroma.height),
    new Uint8Array(chroma.height),
    new Int32Array(boundRowsKept),
  ];
  let views: { readonly flag: Int32Array; readonly scales: Float32Array } | undefined;

  function bound(row: number): void {
    if (held[row % boundRowsKept] === row) return;
    held[row % boundRowsKept] = row;
    chromaRows[row].bound();
  }

  return () => {
    const { flag, scales } = (views ??= {
      flag: new Int32Array(machine.buffer, flagAt, 1),
      scales: new Float32Array(machine.buffer, scalesAt, scaleCount).fill(1),
    });
    changed.fill(1);
    while (changed.includes(1)) {
      held.fill(-1);
      marked.fill(0);
      for (const { upper, lower, examine } of lumaRows) {
        if (!changed[upper] && !changed[lower]) continue;
        bound(upper);
        bound(lower);
        flag[0] = 0;
        examine();
        if (flag[0]) marked[upper] = marked[lower] = 1;
      }
      for (let row = 0; row < chroma.height; row++) {
        flag[0] = 0;
        // The last pixel may have marked a sample beyond the edge, where the next row starts.
        scales[(scalesOf(row) - scalesAt) / 4 + chroma.width] = 1;
        if (marked[row]) chromaRows[row].desaturate();
        changed[row] = flag[0];
      }
    }
  };
}
