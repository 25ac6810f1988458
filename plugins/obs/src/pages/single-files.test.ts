// The pages as they come in the zip, opened from files with no server.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createGenerator } from '@studioswing/core';
import { clocksAt, holds, layOut } from '@studioswing/core/internal';
import { createConverter } from '@studioswing/engine';
import { card } from '@studioswing/measure';
import { encodePng } from '@studioswing/media';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { zipPath, sitePath } from '../install/built.js';
import { drawableSignals } from '../signals/offered.js';
import { launchChromium, pixelsOf, setVisible } from '../testing/browser.js';
import { worstError } from '../testing/pictures.js';
import { recordCard } from '../testing/recordings.js';
import { wrongDecode } from '../testing/trials.js';

const folder = mkdtempSync(join(tmpdir(), 'studioswing-pages-'));
const size = { width: 321, height: 181 };
let browser: Browser;
let page: Page;

/** Runs in the page: hands the animation clock to the test, and notes the work that the page does. */
function watchPage() {
  const seen = {
    draws: 0,
    waiting: [] as FrameRequestCallback[],
    contexts: [] as AudioContext[],
    gates: [] as GainNode[],
    cues: [] as number[][],
  };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  const { setValueAtTime } = AudioParam.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    putImageData(...given: [ImageData, number, number]) {
      seen.draws++;
      Reflect.apply(putImageData, this, given);
    },
  });
  AudioParam.prototype.setValueAtTime = function (value, time) {
    seen.cues.push([value, time]);
    return setValueAtTime.call(this, value, time);
  };
  Object.assign(window, {
    seen,
    requestAnimationFrame: (callback: FrameRequestCallback) => seen.waiting.push(callback),
    GainNode: class extends GainNode {
      constructor(context: AudioContext, options: GainOptions) {
        super(context, options);
        seen.contexts.push(context);
        seen.gates.push(this);
      }
    },
  });
}
declare const seen: {
  draws: number;
  waiting: FrameRequestCallback[];
  contexts: AudioContext[];
  gates: GainNode[];
  cues: number[][];
};

const tickAt = (milliseconds: number) =>
  page.evaluate((now) => seen.waiting.splice(0).forEach((callback) => callback(now)), milliseconds);
const work = () => page.evaluate(() => ({ draws: seen.draws, waiting: seen.waiting.length }));
const until = (condition: () => unknown) => page.waitForFunction(condition, undefined, { polling: 50 });

async function open(name: string, query = '', viewport = size): Promise<void> {
  await page.setViewportSize(viewport);
  await page.goto(`${pathToFileURL(join(folder, 'studioswing-obs/pages', name))}.html${query}`);
}

beforeAll(async () => {
  execFileSync('unzip', ['-q', zipPath, '*/pages/*', '-d', folder]);
  browser = await launchChromium();
  page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.addInitScript(watchPage);
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test('each page is under 300 kB', () => {
  expect(Math.max(...readdirSync(sitePath).map((name) => statSync(join(sitePath, name)).size))).toBeLessThan(300_000);
});

test('no page needs WebAssembly, which Chromium 103 will not compile at once beyond 4 kB', () => {
  expect(
    readdirSync(sitePath).filter((name) => readFileSync(join(sitePath, name), 'utf8').includes('WebAssembly.')),
  ).toEqual([]);
});

describe('a signal', () => {
  test.each(drawableSignals.map((signal) => [signal.name, signal] as const))(
    "%s has the core's pixels",
    async (name, signal) => {
      const options = signal.systems
        ? { system: '525', scan: 'progressive', size: { width: 720, height: 480 } }
        : { size, rate: { num: 30, den: 1 } };
      await open(name, '?mute', options.size);
      const expected = createGenerator(signal, { ...options, pixFmt: 'rgb24', createConverter }).frame(0);
      expect(worstError(await pixelsOf(page), expected)).toBe(0);
    },
  );

  test('that is still is drawn once, and again only for a new size', async () => {
    await open('bars');
    expect(await work()).toEqual({ draws: 1, waiting: 0 });
    const larger = { width: 400, height: 300 };
    await page.setViewportSize(larger);
    await until(() => document.querySelector('canvas')?.height === 300);
    expect(worstError(await pixelsOf(page), createGenerator('bars', { size: larger, pixFmt: 'rgb24' }).frame(0))).toBe(
      0,
    );
  });

  test('shows its ident as text, with the time', async () => {
    const ident = '<img src=x onerror=alert(1)> & Zoë';
    await open('bars', `?clock&ident=${encodeURIComponent(ident)}`);
    expect(await page.textContent('.ident span')).toBe(ident);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.textContent('time')).toMatch(/^\d\d:\d\d:\d\d$/);
  });

  test('sounds 1 kHz at 18 dB below full scale', async () => {
    await open('bars', '?tone');
    await page.evaluate(() =>
      Object.assign(window, { meter: seen.gates[0].connect(new AnalyserNode(seen.contexts[0], { fftSize: 4096 })) }),
    );
    const listen = () =>
      page.evaluate(() => {
        const samples = new Float32Array(4096);
        (window as unknown as { meter: AnalyserNode }).meter.getFloatTimeDomainData(samples);
        const rises = samples.subarray(0, 3840).filter((sample, at) => sample < 0 && samples[at + 1] >= 0).length;
        return { hertz: rises / 0.08, decibels: Math.round(20 * Math.log10(Math.max(...samples))) };
      });
    await expect.poll(listen, { timeout: 60_000 }).toEqual({ hertz: 1000, decibels: -18 });
  });

  test.each([
    ['?rate=fast', 'rate cannot be "fast"'],
    ['?clok', 'Did you mean clock?'],
    ['?tone=<b>loud</b>', '"<b>loud</b>" is not a known switch'],
  ])('shows the error in %s', async (query, message) => {
    await open('bars', query);
    expect(await page.textContent('[role=alert]')).toContain(message);
  });
});

describe('the card', () => {
  const rate = { num: 60_000, den: 1001 };

  test('counts frames by the clock, and does nothing while OBS hides it', async () => {
    await open('card', '?rate=59.94');
    const generator = createGenerator(card, { size, rate, pixFmt: 'rgb24' });
    await tickAt(5000);
    for (const frame of [1, 60, 215_785]) {
      await tickAt(5000 + (frame * 1001) / 60);
      expect(worstError(await pixelsOf(page), generator.frame(frame))).toBe(0);
    }

    const { draws } = await work();
    await setVisible(page, false);
    await tickAt(1e7);
    expect(await work()).toEqual({ draws, waiting: 0 });
    await until(() => seen.contexts.every(({ state }) => state === 'closed'));
    await setVisible(page, true);
    expect(await work()).toEqual({ draws: draws + 1, waiting: 1 });
  });

  test('sets each beep to start and end with its frames', async () => {
    await open('card', '?rate=59.94');
    await until(() => seen.contexts[0].getOutputTimestamp().performanceTime);
    const { cues, zero } = await page.evaluate(() => {
      // Holding the sound's clock still makes the expected times exact.
      const stamp = seen.contexts[0].getOutputTimestamp();
      seen.contexts[0].getOutputTimestamp = () => stamp;
      for (let frame = 0; frame < 130; frame++) {
        seen.waiting.shift()?.((stamp.performanceTime ?? 0) + (frame * 1001) / 60);
      }
      return { cues: seen.cues, zero: stamp.contextTime ?? 0 };
    });
    const { tones } = layOut(card, { size, rate });
    const sounds = (frame: number) => frame >= 0 && tones.some(({ when }) => holds(when, clocksAt(frame, rate)));
    const edges = Array.from({ length: 130 }, (_, frame) => frame).filter(
      (frame) => sounds(frame) !== sounds(frame - 1),
    );
    expect(edges.length).toBeGreaterThan(3);
    const heard = cues.map(([level, time]) => [level > 0, Number(((time - zero) * (60 / 1.001)).toFixed(3))]);
    expect(heard.slice(0, edges.length)).toEqual(edges.map((frame) => [sounds(frame), frame]));
  });
});

describe('diagnose.html', () => {
  async function drop(path: string): Promise<{ text: string | null; faults: (string | undefined)[] }> {
    await open('diagnose');
    await page.setInputFiles('input', path);
    await until(() => document.querySelector('h3, [role=alert]'));
    const faults = await page.$$eval('article:not(.info)', (found) => found.map(({ dataset }) => dataset.code));
    return { text: await page.textContent('[aria-live]'), faults };
  }

  test('names the fault in a screenshot, with the steps in OBS', async () => {
    const picture = createGenerator(card, { size: { width: 480, height: 270 }, pixFmt: 'rgb24' }).frame(10);
    const path = join(folder, '<i>shot.png');
    writeFileSync(path, encodePng(wrongDecode({ decodedRange: 'full' }, picture).input));
    const { text, faults } = await drop(path);
    expect(faults).toEqual(['range-compressed']);
    expect(text).toMatch(/^<i>shot.png: 1 fault.*Settings > Advanced > Video > Color Range/);
  });

  test.each([
    ['wrong.mp4', 'bt601', ['matrix-mismatch']],
    ['right.mp4', 'bt709', []],
    ['wrong.mkv', 'bt601', ['matrix-mismatch']],
  ])('reads the recording %s', async (name, encodedAs, expected) => {
    const { text, faults } = await drop(recordCard(join(folder, name), encodedAs, 'bt709'));
    expect(text).toContain(`${name}: `);
    expect(faults).toEqual(expected);
  });

  test('says what to do with a file that the browser cannot play', async () => {
    writeFileSync(join(folder, 'notes.flv'), 'not a video');
    expect((await drop(join(folder, 'notes.flv'))).text).toContain('Remux Recordings');
  });
});
