import { type Frame, pixelFormats, plan as makePlan, type Plan, tagsToH273, type VideoFormat } from '@studioswing/core';
import { isInterlaced, sitingNames } from '@studioswing/core/internal';
import { createConverter } from '@studioswing/engine';
import koffi from 'koffi';
import { type Contender, inProcess } from './contender.js';
import { packageVersion } from './debian.js';

const zimg = koffi.load('libzimg.so.2');
const apiVersion = 0x0204;

/** The enums of zimg.h that are not H.273's. */
const families = { grey: 0, rgb: 1, ycbcr: 2 };
const filters = { box: 0, bilinear: 1, bt601: 5 };
const [progressive, topField, bottomField] = [0, 1, 2];
const with512BitVectors = 2;

const integers = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, 'int']));
koffi.struct('ZimgFormat', {
  ...integers('version width height type across down family matrix transfer primaries depth range parity siting'),
  region: koffi.array('double', 4),
  alpha: 'int',
});
koffi.struct('ZimgSettings', {
  ...integers('version filter'),
  tuning: koffi.array('double', 2),
  chromaFilter: 'int',
  chromaTuning: koffi.array('double', 2),
  ...integers('dither cpu'),
  peak: 'double',
  approximateGamma: 'char',
});
const plane = koffi.struct({ data: 'uintptr_t', stride: 'intptr_t', mask: 'int' });
const buffer = koffi.struct('ZimgBuffer', { version: 'int', planes: koffi.array(plane, 4) });
const build = zimg.func('void *zimg_filter_graph_build(ZimgFormat *, ZimgFormat *, ZimgSettings *)');
const scratchSize = zimg.func('int zimg_filter_graph_get_tmp_size(void *, _Out_ size_t *)');
const run = zimg.func(
  'int zimg_filter_graph_process(void *, void *, void *, uintptr_t, void *, void *, void *, void *)',
);

export function isPlanar({ pixelFormat }: VideoFormat): boolean {
  return pixelFormats[pixelFormat].planes.every((slots) => slots.length === 1);
}

/** zimg takes planes alone. It is handed them for nothing, where the others have to pack and unpack. */
function planar(format: VideoFormat): VideoFormat {
  return isPlanar(format) ? format : { ...format, pixelFormat: format.matrix === 'rgb' ? 'gbrp' : 'yuv420p' };
}

function described(format: VideoFormat, light: VideoFormat, parity: number): object {
  const { family, depth, subsampling, components } = pixelFormats[format.pixelFormat];
  const { matrix, fullRange } = tagsToH273(format);
  const { primaries, transfer } = tagsToH273(light);
  const [across, down] = subsampling.map(Math.log2);
  return {
    ...{
      version: apiVersion,
      width: format.width,
      height: format.height / (parity === progressive ? 1 : 2),
      across,
      down,
    },
    ...{
      type: Number(depth > 8),
      depth,
      family: families[family],
      matrix,
      primaries,
      transfer,
      range: Number(fullRange),
      parity,
    },
    siting: Math.max(
      0,
      sitingNames.names.findIndex((name) => name === format.siting),
    ),
    region: [NaN, NaN, NaN, NaN],
    alpha: Number(components.length === 4),
  };
}

function bufferOf({ format, planes }: Frame, parity: number): Buffer {
  const list = [0, 1, 2, 3].map((component) => {
    const { data, stride } = planes[pixelFormats[format.pixelFormat].components.at(component)?.plane ?? 0];
    const start = koffi.address(data) + BigInt(parity === bottomField ? stride : 0);
    return { data: start, stride: parity === progressive ? stride : 2 * stride, mask: -1 };
  });
  const memory = Buffer.alloc(koffi.sizeof(buffer));
  koffi.encode(memory, buffer, { version: apiVersion, planes: list });
  return memory;
}

function graphFor({ from, to, chromaFilter, preserve }: Plan, parity: number): unknown {
  const tuning = [NaN, NaN];
  const filter = filters[chromaFilter];
  const settings = {
    version: apiVersion,
    filter,
    tuning,
    chromaFilter: filter,
    chromaTuning: tuning,
    dither: 0,
    cpu: with512BitVectors,
    peak: NaN,
    approximateGamma: 1,
  };
  return build(described(from, from, parity), described(to, preserve === 'light' ? to : from, parity), settings);
}

export const zimgPeer: Contender = {
  name: 'zimg',
  describe: () =>
    `${packageVersion('libzimg2')}; bilinear, no dither, 512-bit vectors allowed, approximate gamma; given planar frames`,
  enter({ plan: given, frames, budget }) {
    const plan = { ...given, from: planar(given.from), to: planar(given.to) };
    const parities = isInterlaced(plan.from) ? [topField, bottomField] : [progressive];
    const graphs = parities.map((parity) => graphFor(plan, parity));
    if (graphs.includes(null)) return undefined;
    const size = [0];
    scratchSize(graphs[0], size);
    const scratch = new Uint8Array(2 * size[0] + 64);

    const unpack = createConverter(makePlan(given.from, plan.from));
    const entry = inProcess({ plan, budget, frames: frames.map((frame) => unpack.convert(frame)) }, (input, output) => {
      const buffers = parities.map((parity) => [bufferOf(input, parity), bufferOf(output, parity)]);
      // The call holds on to the memory whose addresses zimg has.
      const held = { input, output, scratch, at: (koffi.address(scratch) + 63n) & ~63n };
      return () =>
        graphs.forEach((graph, field) => void run(graph, ...buffers[field], held.at, null, null, null, null));
    });
    return { ...entry, result: () => createConverter(makePlan(plan.to, given.to)).convert(entry.result()) };
  },
};
