import { codeLevels, type Frame, pixelFormats, type VideoFormat } from '@studioswing/core';
import { alphaComponent, guessColour, isChroma, planeSizes } from '@studioswing/core/internal';

/**
 * Rescales planar samples of `depth` bits, in place, to the depth of `format`. In limited range that is exact. In
 * full range each code goes to the nearest, and no two to the same. FFmpeg's scaler would repeat bits instead.
 */
export function widener(depth: number, format: VideoFormat): (frame: Frame) => void {
  const layout = pixelFormats[format.pixelFormat];
  const { range } = guessColour(format).format;
  const tables = layout.planes.map((_, plane) => {
    const isFull = range === 'full' || plane === alphaComponent;
    const [from, to] = [depth, layout.depth].map(
      (bits) => codeLevels(isFull ? 'full' : 'limited', bits)[isChroma(layout, plane) ? 'chroma' : 'luma'],
    );
    const widened = (code: number): number => Math.round(((code - from.zero) * to.span) / from.span) + to.zero;
    return Uint16Array.from({ length: 2 ** depth }, (_, code) => Math.max(0, widened(code)));
  });

  return ({ planes }) => {
    planeSizes(format).forEach(({ rowBytes, rows }, plane) => {
      const [{ data, stride }, table] = [planes[plane], tables[plane]];
      for (let y = 0; y < rows; y++) {
        for (let at = y * stride, end = at + rowBytes; at < end; at += 2) {
          const code = table[Math.min(data[at] | (data[at + 1] << 8), table.length - 1)];
          data[at] = code;
          data[at + 1] = code >> 8;
        }
      }
    });
  };
}
