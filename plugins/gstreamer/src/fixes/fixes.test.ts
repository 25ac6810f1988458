import {
  curves,
  type Frame,
  lightToSignal,
  readSamples,
  signalToLight,
  videoFormat,
  wrapFrame,
} from '@studioswing/core';
import { createDiagnoser, type Finding, type RepairStep } from '@studioswing/measure';
import { expect, test } from 'vitest';
import type { TimedFrame } from '../ffi/video-frames.js';
import { framesOf, passThrough } from '../testing/pipelines.js';
import { gstreamerFix } from './index.js';
import { repairLine } from './repair-line.js';

function faultsIn(frames: readonly TimedFrame[]): Finding[] {
  const diagnoser = createDiagnoser();
  for (const frame of frames) diagnoser.add(frame);
  const diagnosis = diagnoser.result();
  if (!diagnosis) throw new Error('The card was not found');
  return diagnosis.findings.filter(({ severity }) => severity !== 'info');
}

const relabel = (fields: string) => `capssetter caps=video/x-raw,${fields}`;
const to = (fields: string) => `swingconvert ! capsfilter caps=video/x-raw,${fields}`;
const viaRgb = (elements: string) => `${to('format=GBR')} ! ${elements} ! ${to('format=I420,colorimetry=bt709')}`;
const wrongDecode = `${relabel('colorimetry=2:4:5:1')} ! ${to('colorimetry=bt709')}`;

test.each([
  ['matrix-mismatch', 'a wrong tag', relabel('colorimetry=bt601')],
  ['matrix-mismatch', 'two wrong decodes', `${wrongDecode} ! ${wrongDecode}`],
  ['matrix-mismatch', 'a wrong decode to RGB', `${relabel('colorimetry=2:4:5:1')} ! ${to('format=BGRx')}`],
  ['range-compressed', 'a wrong tag', relabel('colorimetry=1:3:5:1')],
  ['range-compressed', 'squeezing', `${relabel('colorimetry=1:3:5:1')} ! ${to('colorimetry=bt709')}`],
  ['range-expanded', 'a wrong tag', `swingconvert range=full ! ${relabel('colorimetry=bt709')}`],
  ['transfer-shift', 'the gamma element', 'gamma gamma=1.25'],
  ['transfer-shift', 'a power on RGB', viaRgb('swingadjust exponent=1.2')],
  ['transfer-shift', 'another curve', viaRgb('swingadjust from-curve=camera to-curve=srgb')],
  [
    'primaries-shift',
    'a conversion',
    `swingconvert to=bt2020 ! ${to('colorimetry=2:3:5:7')} ! ${relabel('colorimetry=bt709')}`,
  ],
  ['tint', 'an offset', `swingadjust cb-offset=6 ! ${to('format=NV12')}`],
  ['tint', 'gains', viaRgb('swingadjust blue-gain=0.88')],
  ['channels-swapped', 'Cb and Cr', 'swingadjust swap-channels=true'],
  ['channels-swapped', 'red and blue', `${to('format=GBR')} ! swingadjust swap-channels=true ! ${to('format=RGB')}`],
  ['chroma-shift', 'a delay', 'swingadjust chroma-across=2'],
  ['aspect', 'a wrong tag', relabel('pixel-aspect-ratio=4/3')],
  ['field-order', 'a wrong flag', 'swingconvert from-scan=bff', 'system=1080i25'],
])('the fix for %s from %s leaves a clean card', async (code, _, chain, system = '') => {
  const source = `swingtestsrc signal=card ${system} to=bt709 num-buffers=${system ? 6 : 1}`;
  const faulty = await framesOf(`${source} ! video/x-raw,format=I420,width=640,height=360 ! ${chain}`);
  const faults = faultsIn(faulty);
  expect(faults.map((fault) => fault.code)).toEqual([code]);

  const { elements = '' } = gstreamerFix(faults[0]);
  expect(elements).toMatch(/^[\w =,:/.!-]+$/);
  expect(faultsIn((await passThrough(elements, faulty)).frames)).toEqual([]);
});

const format = videoFormat({
  width: 4,
  height: 1,
  pixelFormat: 'yuv444p',
  colour: 'bt709',
  range: 'limited',
  scan: 'p',
});
const ramp = wrapFrame(format, Uint8Array.from([16, 71, 126, 235, 100, 110, 120, 130, 128, 128, 128, 128]));

async function repaired(frame: Frame, step: RepairStep): Promise<number[][]> {
  const { frames } = await passThrough(String(repairLine({ format: frame.format, steps: [step] })), [frame]);
  return readSamples(frames[0]).map((codes) => [...codes]);
}

test('a retag needs only a stock element, and changes no sample', () => {
  expect(repairLine({ format, steps: [{ kind: 'retag', tags: { range: 'full' } }] })).toBe(
    'capssetter caps=video/x-raw,colorimetry=1:3:5:1',
  );
});

test.each<[RepairStep, number, number[]]>([
  [{ kind: 'rescale-luma', black: 71, white: 180.5 }, 0, [1, 16, 126, 254]],
  [{ kind: 'apply-gamma', exponent: 2, on: 'luma' }, 0, [16, 30, 71, 235]],
  [{ kind: 'offset-chroma', cb: -5, cr: 0 }, 1, [95, 105, 115, 125]],
  [{ kind: 'shift-chroma', across: 1.5, down: 0 }, 1, [100, 100, 105, 115]],
  [{ kind: 'swap-channels', channels: 'cb-cr' }, 2, [100, 110, 120, 130]],
])('%j gives the codes worked out by hand', async (step, component, codes) => {
  expect((await repaired(ramp, step))[component]).toEqual(codes);
});

const power = { ...curves.bt1886, name: 'gamma 1.96', exponent: 1.96 };

test.each([
  [curves.camera, curves.srgb],
  [power, curves.srgb],
  [curves.camera, power],
])('a change of curve from $name follows the core', async (from, curve) => {
  const codes = [0, 3, 20, 128, 200, 255];
  const greys = wrapFrame(
    videoFormat({ width: 6, height: 1, pixelFormat: 'gbrp', colour: 'srgb', range: 'full' }),
    Uint8Array.from([...codes, ...codes, ...codes]),
  );
  const [red] = await repaired(greys, { kind: 'change-curve', from, to: curve });
  codes.forEach((code, index) => {
    expect(Math.abs(red[index] - 255 * lightToSignal(curve, signalToLight(from, code / 255)))).toBeLessThan(1);
  });
});

test('a fault that no element can repair has only its cause', () => {
  const repair = { format, steps: [{ kind: 'delay-sound', milliseconds: -80 }] } as const;
  const fix = gstreamerFix({
    code: 'av-offset',
    severity: 'warning',
    message: '',
    evidence: { milliseconds: 80 },
    repair,
  });
  expect(fix).toEqual({ steps: [expect.stringContaining('ts-offset=-80000000')] });
});
