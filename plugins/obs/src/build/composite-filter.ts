// Composite video in one pass. Modulating and demodulating are linear, so the whole path of a notch decoder folds into
// four filters along the line, with the real encoder's and decoder's own taps. SECAM's FM is not linear, and is left out.

import type { CompositeStandard } from '@studioswing/analogue';
import {
  chromaLowPass,
  decodedChromaLowPass,
  lumaLowPass,
  lumaTrap,
  quadratures,
  rasters,
  secamChromaLowPass,
  type Taps,
  uvWeights,
} from '@studioswing/analogue/internal';
import { pictureLines } from '@studioswing/core';
import { decodingMatrix, encodingMatrix } from '@studioswing/core/internal';
import { rowsOf } from '../corrections/correction.js';
import { type Filter, mapUniforms, type Uniforms } from '../script/filters.js';
import { effect } from '../script/shaders.js';

/** Samples to each side. */
const reach = 20;
const distances = Array.from({ length: reach + 1 }, (_, distance) => distance);

/** Symmetric filters one after another, as the taps from the middle outwards, cut to the reach and brought to unit gain. */
function inSeries(...stages: readonly Taps[]): number[] {
  const response = (rest: readonly Taps[], at: number): number =>
    rest.length === 0
      ? Number(at === 0)
      : rest[0].taps.reduce((sum, tap, index) => sum + tap * response(rest.slice(1), at - index + rest[0].lead), 0);
  const taps = distances.map((distance) => response(stages, distance));
  const gain = 2 * taps.reduce((sum, tap) => sum + tap) - taps[0];
  return taps.map((tap) => tap / gain);
}

/** Luma as sent, chroma as sent, chroma as decoded, and what the decoder makes of luma at the subcarrier. */
function filtersOf(standard: CompositeStandard): number[][] {
  const luma = lumaLowPass(rasters[standard]);
  if (standard === 'secam') {
    const chroma = inSeries(chromaLowPass, secamChromaLowPass);
    return [inSeries(luma, lumaTrap(), lumaTrap()), chroma, chroma, distances.map(() => 0)];
  }
  const notch = decodedChromaLowPass('notch');
  return [inSeries(luma), inSeries(chromaLowPass), inSeries(chromaLowPass, notch), inSeries(notch)];
}

/** How much of U and of V an even line takes from itself, then an odd one. The rest is from the line before. */
const ownShares: Record<CompositeStandard, number[]> = {
  pal: [0.5, 0.5, 0.5, 0.5],
  ntsc: [1, 1, 1, 1],
  secam: [0, 1, 1, 0],
};

function uniforms(settings: Readonly<Record<string, string>>): Uniforms {
  const standard = settings.standard as CompositeStandard;
  const { system } = rasters[standard];
  const { cyclesPerLine, switchesV } = quadratures[standard === 'ntsc' ? 'ntsc' : 'pal'];
  const picture = system.pictures.reduce((shortest, each) => (each.height < shortest.height ? each : shortest));
  const [first, second] = pictureLines(system, picture);
  const weights = [1, uvWeights.cb, uvWeights.cr];
  const encode = rowsOf({ weights: encodingMatrix('bt601-625') }).map((row, at) =>
    row.map((entry) => entry * weights[at]),
  );
  const decode = rowsOf({ weights: decodingMatrix('bt601-625') }).map((row) =>
    row.map((entry, at) => entry / (weights[at] ?? 1)),
  );
  const filters = filtersOf(standard);
  return {
    ...mapUniforms('encode', encode),
    ...mapUniforms('decode', decode),
    ...mapUniforms(
      'tap',
      distances.map((distance) => filters.map((taps) => taps[distance])),
    ),
    raster: [system.width, picture.height, first - 1, second - 1],
    carrier: [cyclesPerLine / system.totalSamples, cyclesPerLine % 1, system.activeStart, switchesV ? -1 : 1],
    timing: [settings.dots === 'still' ? 0 : system.frameRate.num / system.frameRate.den, system.totalLines, 0, 0],
    own: ownShares[standard],
  };
}

const offsets = [...distances.slice(1).map((distance) => -distance), ...distances];

const shader = effect(`
${['encode', 'decode'].flatMap((name) => [0, 1, 2].map((row) => `uniform float4 ${name}${row};`)).join('\n')}
${distances.map((distance) => `uniform float4 tap${distance};`).join('\n')}
// Samples and rows of the picture, then the lines that come before row 0 and before row 1.
uniform float4 raster;
// Cycles a sample, the part of a cycle that a line adds, samples from 0H to the picture, and V's sign on odd lines.
uniform float4 carrier;
// Frames a second, and lines a frame.
uniform float4 timing;
uniform float4 own;

sampler_state between {
  Filter = Linear;
  AddressU = Clamp;
  AddressV = Clamp;
};

float3 sent(float x, float row)
{
  float3 rgb = image.Sample(between, float2((x + 0.5) / raster.x, (row + 0.5) / raster.y)).rgb;
  return mapped(encode0, encode1, encode2, rgb);
}

// The carriers of U and of V.
float2 carriers(float x, float count)
{
  float angle = ${2 * Math.PI} * (frac(count * carrier.y) + frac((x + carrier.z) * carrier.x));
  return float2(sin(angle), cos(angle) * (frac(count * 0.5) > 0.25 ? carrier.w : 1.0));
}

// Y, U and V as decoded from one line.
float3 received(float x, float row, float count)
{
  float3 yuv;
  float3 as_sent = float3(0.0, 0.0, 0.0);
  float2 colour = float2(0.0, 0.0);
${offsets
  .map((offset) => {
    const [x, tap] = [`x + (${offset}.0)`, `tap${Math.abs(offset)}`];
    return `  yuv = sent(${x}, row);
  as_sent += yuv * ${tap}.xyy;
  colour += yuv.yz * ${tap}.z + 2.0 * yuv.x * ${tap}.w * carriers(${x}, count);`;
  })
  .join('\n')}
  // The subcarrier that was not taken as colour stays in luma, as dots.
  return float3(as_sent.x + dot(as_sent.yz - colour, carriers(x, count)), colour);
}

float4 paint(float2 uv)
{
  float x = uv.x * raster.x - 0.5;
  float row = floor(uv.y * raster.y);
  // Both colour sequences fit in four frames. The seconds are in size.z.
  float frame = floor(frac(floor(size.z * timing.x + 0.25) / 4.0) * 4.0 + 0.5);
  float count = frame * timing.y + (frac(row * 0.5) > 0.25 ? raster.w : raster.z) + floor(row * 0.5);

  float3 yuv = received(x, row, count);
  float2 before = received(x, row - 2.0, count - 1.0).yz;
  float2 share = frac(count * 0.5) > 0.25 ? own.zw : own.xy;
  float3 rgb = mapped(decode0, decode1, decode2, float3(yuv.x, lerp(before, yuv.yz, share)));
  float alpha = image.Sample(nearest, uv).a;
  return float4(saturate(rgb / max(alpha, 0.001)), alpha);
}
`);

export const compositeFilter: Filter = {
  id: 'studioswing_composite',
  name: 'Studioswing: Composite Video',
  shader,
  menus: [
    { key: 'standard', label: 'Standard', choices: { pal: 'PAL', ntsc: 'NTSC', secam: 'SECAM' }, initial: 'ntsc' },
    { key: 'dots', label: 'Dot pattern', choices: { crawling: 'Crawling', still: 'Still' }, initial: 'crawling' },
  ],
  uniforms,
};
