import { type PixelFormat, type PixelLayout, pixelFormats } from '@studioswing/core';
import { alphaComponent } from '@studioswing/core/internal';

/** How each quality of a layout changes: below 0 is a loss, and above 0 a waste. The gravest comes first. */
function changes(from: PixelLayout, to: PixelLayout): number[] {
  const qualities = ({ family, components, subsampling: [across, down], depth }: PixelLayout): number[] => [
    Number(family !== 'grey'),
    Number(components.length > alphaComponent),
    family === 'grey' ? -4 : -across,
    family === 'grey' ? -4 : -down,
    depth,
  ];
  return qualities(to).map((quality, index) => quality - qualities(from)[index]);
}

/** Whether two pixel formats hold the very same samples, as yuv420p and nv12 do. */
export function holdSameSamples(a: PixelFormat, b: PixelFormat): boolean {
  const [from, to] = [pixelFormats[a], pixelFormats[b]];
  return from.family === to.family && changes(from, to).every((change) => change === 0);
}

/** The candidate that loses least of `wanted`; among equals, one of its family, and then the one that wastes least. */
export function nearestFormat(wanted: PixelFormat, candidates: readonly PixelFormat[]): PixelFormat {
  if (candidates.includes(wanted)) return wanted;
  const from = pixelFormats[wanted];
  const costs = (name: PixelFormat): number[] => {
    const changed = changes(from, pixelFormats[name]);
    return [
      ...changed.map((change) => Math.max(0, -change)),
      Number(pixelFormats[name].family !== from.family),
      ...changed.map((change) => Math.max(0, change)),
    ];
  };
  const compare = (a: PixelFormat, b: PixelFormat): number =>
    costs(a).reduce((order, cost, index) => order || cost - costs(b)[index], 0);
  return [...candidates].sort(compare)[0];
}
