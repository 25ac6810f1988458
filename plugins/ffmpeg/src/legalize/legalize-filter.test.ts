import {
  componentSize,
  type Frame,
  legalizeReference,
  planLegalize,
  readSamples,
  videoFormat,
  type VideoFormatInit,
} from '@studioswing/core';
import { gainOf, resample } from '@studioswing/core/internal';
import { compareFrames, fixtureFrame } from '@studioswing/fixtures';
import { describe, expect, it } from 'vitest';
import { legalizeFilter } from '../index.js';
import { hosts } from '../testing/hosts.js';

/** For each pixel, how many codes R', G' or B' lies beyond the limits. */
function excesses(frame: Frame, limits: string): number[] {
  const { format, chroma } = planLegalize(frame.format, { limits });
  if (!chroma) throw new Error("Only Y'CbCr has a gamut to leave.");
  const { gamut, upsampling } = chroma;
  const [luma, ...subsampled] = readSamples(frame);
  const [cb, cr] = subsampled.map(
    (values) => resample({ ...componentSize(format, 1), values }, upsampling, format).values,
  );
  return Array.from(luma, (y, at) => {
    const [u, v] = [cb, cr].map((sums) => sums[at] / gainOf(upsampling) - gamut.neutral);
    const rgb = [y + gamut.redPerCr * v, y + gamut.greenPerCb * u + gamut.greenPerCr * v, y + gamut.bluePerCb * u];
    return Math.max(...rgb.flatMap((code) => [code - gamut.max, gamut.min - code]));
  });
}

const formatOf = (init: Partial<VideoFormatInit>) =>
  videoFormat({ width: 96, height: 48, pixelFormat: 'yuv420p', colour: 'bt709', ...init });

describe.each(hosts)('in FFmpeg $ffmpegVersion', (host) => {
  it.each<[Partial<VideoFormatInit>, limits: string, shareOutside: number]>([
    [{ pixelFormat: 'yuv444p' }, 'r103', 0],
    [{ pixelFormat: 'yuv444p16le' }, 'nominal', 0],
    [{ pixelFormat: 'yuv422p10le' }, 'nominal', 0.03],
    [{ scan: 'tff' }, 'nominal', 0.03],
    [{ width: 95, height: 47, siting: 'center', range: 'full' }, 'nominal', 0.03],
  ])('keeps the bound that it states, on noise in %j', (init, limits, shareOutside) => {
    const input = fixtureFrame('noise', formatOf(init));
    const { graph, notes } = legalizeFilter(input.format, { limits });
    const bound = Number(/within (\d+) codes/.exec(notes.join())?.[1]);
    const [output] = host.run(graph, [input], 3);
    const outside = excesses(output, limits).filter((excess) => !(excess <= bound));
    expect(outside.length).toBeLessThanOrEqual(shareOutside * input.format.width * input.format.height);

    const [got, wanted] = [output, legalizeReference(planLegalize(input.format, { limits }), input)].map(readSamples);
    expect(got[0]).toEqual(wanted[0]);
    const astray = got[1].filter((code, at) => Math.abs(code - wanted[1][at]) >= bound);
    expect(astray.length).toBeLessThan(got[1].length / 100);
  });

  it('passes a legal picture unchanged, and only clips RGB', () => {
    const legal = legalizeReference(planLegalize(formatOf({})), fixtureFrame('bars', formatOf({})));
    expect(compareFrames(host.run(legalizeFilter(legal.format).graph, [legal])[0], legal).worst).toBe(0);

    const rgb = fixtureFrame('noise', formatOf({ pixelFormat: 'rgba', range: 'limited' }));
    const [output] = host.run(legalizeFilter(rgb.format).graph, [rgb]);
    expect(compareFrames(output, legalizeReference(planLegalize(rgb.format), rgb)).worst).toBe(0);
  });
});
