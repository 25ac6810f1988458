import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCompositeSimulator } from '@studioswing/analogue';
import { createGenerator, type Frame, frameBytes, videoFormat, wrapFrame } from '@studioswing/core';
import { card } from '@studioswing/measure';
import { decodePng, encodePng } from '@studioswing/media';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compositeFilter } from '../build/composite-filter.js';
import type { CorrectionOptions } from '../corrections/correction.js';
import { commonCorrections, lutFileName } from '../corrections/lut.js';
import { install } from '../install/install.js';
import { drawableSignals } from '../signals/offered.js';
import { rgbFrame, screenshot, settle, worstError } from '../testing/pictures.js';
import { type RealObs, startObs } from '../testing/real-obs.js';
import { conformanceTrials, inside, otherDisplay, type Trial, trialOf, wrongDecode } from '../testing/trials.js';
import { clippingFilter, everyChoice, lightFilter, matrixFilter, rangeFilter } from './filters.js';

let obs: RealObs;
beforeAll(async () => {
  obs = await startObs({ width: 96, height: 96, fps: 20, prepare: (configDir) => install({ configDir }) });
});
afterAll(() => obs?.stop());

let made = 0;

/** A source that is in no view, so that OBS renders it only for a screenshot. */
async function addSource(inputKind: string, inputSettings: Record<string, string>): Promise<string> {
  const inputName = `source ${++made}`;
  await obs.socket.call('CreateInput', {
    sceneName: 'Scene',
    inputName,
    inputKind,
    inputSettings,
    sceneItemEnabled: false,
  });
  return inputName;
}

async function addFiltered(
  picture: Frame,
  filterKind: string,
  filterSettings: Record<string, string>,
): Promise<string> {
  const file = join(obs.home, `${made}.png`);
  writeFileSync(file, encodePng(picture));
  const sourceName = await addSource('image_source', { file });
  await obs.socket.call('CreateSourceFilter', { sourceName, filterName: 'filter', filterKind, filterSettings });
  return sourceName;
}

async function errorOf(
  { input, expected, counts }: Trial,
  kind: string,
  settings: Record<string, string>,
): Promise<number> {
  return worstError(await screenshot(obs, await addFiltered(input, kind, settings)), expected, counts);
}

describe('each filter is within one code of the reference', () => {
  test.each(everyChoice(matrixFilter.menus))('$encodedAs read as $decodedAs', async (settings) => {
    expect(await errorOf(wrongDecode(settings), matrixFilter.id, settings)).toBeLessThanOrEqual(1);
  });

  test.each(everyChoice(rangeFilter.menus))('$encodedRange $encodedAs read as the other range', async (settings) => {
    const decodedRange = settings.encodedRange === 'full' ? 'limited' : 'full';
    const trial = wrongDecode({ ...settings, decodedAs: settings.encodedAs, decodedRange });
    expect(worstError(trial.input, trial.expected, trial.counts)).toBeGreaterThan(10);
    expect(await errorOf(trial, rangeFilter.id, settings)).toBeLessThanOrEqual(1);
  });

  test.each(everyChoice(lightFilter.menus))('$from shown on $to', async (settings) => {
    expect(await errorOf(otherDisplay(settings), lightFilter.id, settings)).toBeLessThanOrEqual(1);
  });
});

test('a filter follows its settings, and starts as the fix for SD read as HD', async () => {
  const { input, expected, counts } = wrongDecode({ encodedAs: 'bt601', decodedAs: 'bt709' });
  const sourceName = await addFiltered(input, matrixFilter.id, {});
  expect(worstError(await screenshot(obs, sourceName), expected, counts)).toBeLessThanOrEqual(1);

  await obs.socket.call('SetSourceFilterSettings', {
    sourceName,
    filterName: 'filter',
    filterSettings: { encodedAs: 'bt709' },
  });
  await settle(obs);
  expect(worstError(await screenshot(obs, sourceName), input)).toBe(0);
});

test('a scene shows a filter, and the test signal, as they are', async () => {
  async function inScene(sourceName: string): Promise<Frame> {
    const sceneName = `scene with ${sourceName}`;
    await obs.socket.call('CreateScene', { sceneName });
    await obs.socket.call('CreateSceneItem', { sceneName, sourceName });
    await settle(obs);
    return screenshot(obs, sceneName);
  }
  const { input, expected, counts } = wrongDecode({ encodedAs: 'bt601' });
  expect(
    worstError(await inScene(await addFiltered(input, matrixFilter.id, {})), expected, counts),
  ).toBeLessThanOrEqual(1);

  // The canvas shows the top left corner, where RP 219 has its 40% grey.
  const corner = await inScene(await addSource('studioswing_signal', { signal: 'rp219', system: '525' }));
  expect([...frameBytes(corner).subarray(0, 3)]).toEqual([102, 102, 102]);
});

test('a filter keeps transparency, and corrects the colour beneath it', async () => {
  const format = videoFormat({ width: 2, height: 1, pixelFormat: 'rgba' });
  const picture = wrapFrame(format, Uint8Array.of(60, 60, 60, 128, 0, 0, 0, 0));
  const sourceName = await addFiltered(picture, rangeFilter.id, { encodedRange: 'full' });
  const { imageData } = await obs.socket.call('GetSourceScreenshot', { sourceName, imageFormat: 'png' });
  const [red, , , alpha, , , , clear] = frameBytes(decodePng(Buffer.from(imageData.split(',')[1], 'base64')));
  expect([alpha, clear]).toEqual([128, 0]);
  // 16 + 60 * 219 / 255, from a colour that has been through 7 bits.
  expect(Math.abs(red - 67.5)).toBeLessThanOrEqual(2);
});

test.each([
  ['both', [true, false, false, true, true]],
  ['highlights', [false, false, false, true, true]],
  ['shadows', [true, false, false, false, true]],
])('the clipping marker stripes %s, and leaves all else alone', async (mark, striped) => {
  const rows = [[90, 0, 90], [1, 1, 1], [254, 254, 254], [90, 90, 255], [255, 0, 90]]; // prettier-ignore
  const picture = rgbFrame(32, rows.length, Uint8Array.from(rows.flatMap((colour) => Array(32).fill(colour).flat())));
  const marked = await screenshot(obs, await addFiltered(picture, clippingFilter.id, { mark }));
  expect(rows.map((_, row) => worstError(marked, picture, (pixel) => Math.floor(pixel / 32) === row) > 0)).toEqual(
    striped,
  );
});

describe("the installed LUTs, in OBS's Apply LUT", () => {
  test.each(commonCorrections.map((each) => [lutFileName(each), each] as const))('%s', async (name, correction) => {
    const trial = trialOf(correction);
    const image_path = join(obs.address.configDir, 'studioswing/luts', name);
    const sourceName = await addFiltered(trial.input, 'clut_filter', { image_path });
    await settle(obs);
    const shown = await screenshot(obs, sourceName);
    // Apply LUT works in linear light, and the way there and back costs up to a code.
    expect(worstError(shown, trial.expected, (correction.from ? inside(trial) : trial).counts)).toBeLessThanOrEqual(2);
    expect(worstError(shown, trial.expected, trial.counts)).toBeLessThanOrEqual(11);
  });
});

describe('the common conformance cases', () => {
  function filterFor({ from, encodedAs, decodedAs, encodedRange, decodedRange }: CorrectionOptions) {
    if (from) return lightFilter;
    return encodedRange === decodedRange ? matrixFilter : encodedAs === decodedAs ? rangeFilter : undefined;
  }
  // A wrong matrix and a wrong range at once are for a LUT, or for two filters.
  const cases = conformanceTrials().filter(({ correction }) => filterFor(correction));
  test.each(cases)('$name', async ({ correction, trial }) => {
    const settings = correction as Record<string, string>;
    expect(await errorOf(trial(), String(filterFor(correction)?.id), settings)).toBeLessThanOrEqual(1);
  });
});

describe('the composite filter, beside the real encoder and notch decoder', () => {
  test.each([
    ['pal', '625', 576, 0.6, 6],
    ['ntsc', '525', 480, 0.6, 7],
    ['secam', '625', 576, 2, 19],
  ])('%s', async (standard, system, height, mean, nearlyAll) => {
    // The card has sharp edges in luma and in colour, where the two differ most.
    const size = { width: 720, height };
    const picture = createGenerator(card, { system, size, pixFmt: 'rgb24' }).frame(10);
    const real = createCompositeSimulator(picture.format, { standard, separation: 'notch' }).simulate(picture);
    const shown = await screenshot(obs, await addFiltered(picture, compositeFilter.id, { standard, dots: 'still' }));
    // The real path blanks the sides, and half of the first and the last line.
    const errorsOf = (frame: Frame) => {
      const [a, b] = [frameBytes(frame), frameBytes(real)];
      const isInside = (pixel: number) =>
        pixel % 720 >= 24 && pixel % 720 < 696 && pixel >= 4 * 720 && pixel < (height - 2) * 720;
      const errors = a
        .map((code, at) => Math.abs(code - b[at]))
        .filter((_, at) => isInside(Math.floor(at / 3)))
        .sort();
      return {
        mean: errors.reduce((sum, error) => sum + error, 0) / errors.length,
        nearlyAll: errors[Math.floor(0.99 * errors.length)],
      };
    };
    const [filtered, unfiltered] = [errorsOf(shown), errorsOf(picture)];
    expect(filtered.mean).toBeLessThan(Math.min(mean, unfiltered.mean / 2));
    expect(filtered.nearlyAll).toBeLessThanOrEqual(nearlyAll);
  });
});

describe('the test-signal source', () => {
  const still = drawableSignals.filter(({ name }) => name !== 'card');
  const drawn = (name: string, system: string) =>
    createGenerator(name, { system, scan: 'progressive', pixFmt: 'rgb24' });

  test.each(still.map(({ name }) => name))('draws %s as the core does', async (signal) => {
    const shown = await screenshot(obs, await addSource('studioswing_signal', { signal, system: '525' }));
    // BT.801's second signal is white and black in turn, and the shader's sine is the graphics card's own.
    const generator = drawn(signal, '525');
    const error = Math.min(
      ...(signal === 'bt801-2' ? [0, 200] : [0]).map((index) => worstError(shown, generator.frame(index))),
    );
    expect(error).toBeLessThanOrEqual(['multiburst', 'zone-plate'].includes(signal) ? 1 : 0);
  });

  test('lists its signals in its properties', async () => {
    const inputName = await addSource('studioswing_signal', { signal: 'bars', system: '525' });
    const { propertyItems } = await obs.socket.call('GetInputPropertiesListPropertyItems', {
      inputName,
      propertyName: 'signal',
    });
    expect(propertyItems.map(({ itemValue }) => itemValue)).toEqual(drawableSignals.map(({ name }) => name));
  });

  test('draws the card exactly, and its counter runs', async () => {
    const generator = createGenerator(card, { system: '720p30', pixFmt: 'rgb24' });
    const name = await addSource('studioswing_signal', { signal: 'card', system: '720p30' });
    const shots = [await screenshot(obs, name)];
    await settle(obs);
    shots.push(await screenshot(obs, name));
    // The source's clock runs on, so the search for each frame's number waits until both are taken.
    let index = 0;
    const counts = shots.map((shot) => {
      const shown = Buffer.from(frameBytes(shot));
      while (index < 3000 && !shown.equals(frameBytes(generator.frame(index)))) index++;
      return index;
    });
    expect(counts[0]).toBeLessThan(counts[1]);
    expect(counts[1]).toBeLessThan(3000);
  });
});

test('OBS logged no complaint about the script', () => {
  expect(obs.log()).toContain('Loaded lua script: studioswing.lua');
  expect(obs.log()).not.toMatch(/\[Lua: studioswing|Error compiling shader|invalid param/i);
});
