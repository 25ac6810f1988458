import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createGenerator, frameBytes } from '@studioswing/core';
import { createScope } from '@studioswing/measure';
import { encodePng } from '@studioswing/media';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { frameOfPpm } from '../connection/ppm.js';
import { launchChromium, pixelsOf, setVisible } from '../testing/browser.js';
import { rgbFrame, worstError } from '../testing/pictures.js';
import { type RealObs, startObs } from '../testing/real-obs.js';
import { recordCard } from '../testing/recordings.js';
import { type PageServer, serve } from './serve.js';

const patiently = { timeout: 90_000 };
const size = { width: 320, height: 180 };
const sourceName = '<b>Cam</b> & "1"';
const bars = createGenerator('bars', { size, pixFmt: 'rgba', to: 'bt709' }).frame(0);

let obs: RealObs;
let server: PageServer;
let browser: Browser;
let page: Page;
beforeAll(async () => {
  [obs, browser] = await Promise.all([startObs({ ...size, fps: 2 }), launchChromium()]);
  const file = join(obs.home, 'bars.png');
  writeFileSync(file, encodePng(bars));
  await obs.socket.call('CreateInput', {
    sceneName: 'Scene',
    inputName: sourceName,
    inputKind: 'image_source',
    inputSettings: { file },
  });
  server = await serve({ ...obs.address, listen: 0, maxUpload: 1 });
  page = await browser.newPage({ viewport: size });
  page.setDefaultTimeout(patiently.timeout);
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
  await obs?.stop();
});

/** Sends a request just as it is written, which `fetch` would not. */
function send(
  path: string,
  headers: Record<string, string> = {},
  body?: Uint8Array | string,
): Promise<{ status?: number; text: string }> {
  const { hostname, port } = new URL(server.url);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, headers, method: body ? 'POST' : 'GET' }, async (response) => {
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() });
    });
    sent.on('error', reject).end(body);
  });
}

describe('the server', () => {
  test.each([
    [{ Host: 'elsewhere.example' }, 403],
    [{ Origin: 'http://elsewhere.example' }, 403],
    [{ Origin: 'null' }, 403],
    [{ 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': 'document' }, 403],
    [{ 'Sec-Fetch-Site': 'same-site' }, 403],
    [{ 'Sec-Fetch-Site': 'same-origin' }, 200],
  ])("answers %j for OBS's picture with %i", async (headers, status) => {
    expect((await send('/api/picture', headers)).status).toBe(status);
  });

  test('lets a link on another site open a page', async () => {
    expect((await send('/', { 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': 'document' })).status).toBe(200);
  });

  test.each(['/../index.js', '/%2e%2e/index.js', '//card.html', '/card.html/', '/%', '/api/diagnose'])(
    'has no %s',
    async (path) => {
      expect((await send(path)).status).toBe(404);
    },
  );

  test('keeps the password to itself', async () => {
    for (const path of ['/', '/scope.html', '/api/sources', '/api/picture?source=none']) {
      expect((await send(path)).text).not.toContain(obs.password);
    }
  });

  test.each([
    ['big.mp4', new Uint8Array(1_000_001), 413, 'larger than the 1 MB'],
    ['list.m3u8', '#EXTM3U', 415, 'not a recording'],
    ['../$&notes.mp4', 'not a video', 422, '../$&notes.mp4'],
  ])('refuses the upload %s by its own name', async (name, body, status, message) => {
    const answer = await send(`/api/diagnose?name=${encodeURIComponent(name)}`, {}, body);
    expect(answer).toEqual({ status, text: expect.stringContaining(message) });
    expect(answer.text).not.toContain('studioswing-upload');
  });

  test('says when its port is taken', async () => {
    await expect(serve({ ...obs.address, listen: Number(new URL(server.url).port) })).rejects.toThrow(
      /in use.\n.*--listen/,
    );
  });
});

describe('a scope', () => {
  test.each(['waveform', 'parade', 'vector'])('shows the %s of a source in OBS', async (type) => {
    const drawn = createScope(type, bars.format, { ...size, samples: Infinity }).draw(bars);
    const expected = rgbFrame(
      size.width,
      size.height,
      drawn.filter((_, at) => at % 4 < 3),
    );
    await page.goto(
      `${server.url}scope.html?${new URLSearchParams({ type, source: sourceName, rate: '2', full: 'on' })}`,
    );
    await expect.poll(async () => worstError(await pixelsOf(page), expected), patiently).toBe(0);
  });

  test('is sent every third pixel of 1080p, unblended, unless it asks for all', async () => {
    const wide = rgbFrame(
      1920,
      24,
      Uint8Array.from({ length: 3 * 1920 * 24 }, (_, at) => (at * 37) % 251),
    );
    const file = join(obs.home, 'wide.png');
    writeFileSync(file, encodePng(wide));
    await obs.socket.call('CreateInput', {
      sceneName: 'Scene',
      inputName: 'Wide',
      inputKind: 'image_source',
      inputSettings: { file },
      sceneItemEnabled: false,
    });
    const sent = frameOfPpm(new Uint8Array(await (await fetch(`${server.url}api/picture?source=Wide`)).arrayBuffer()));
    const middles = frameBytes(wide).filter(
      (_, at) => Math.floor(at / 3) % 3 === 1 && Math.floor(at / (3 * 1920)) % 3 === 1,
    );
    expect(worstError(sent, rgbFrame(640, 8, middles))).toBeLessThanOrEqual(1);
  });

  test('follows the scene on air, and asks for nothing while it is hidden', async () => {
    await page.clock.install();
    await page.goto(`${server.url}scope.html`);
    await page.waitForSelector('canvas[width="320"]');
    await setVisible(page, false);
    await page.evaluate(() => {
      const real = window.fetch;
      window.fetch = (...given) => ((document.title = 'asked'), real(...given));
    });
    await page.clock.runFor(10_000);
    expect(await page.title()).not.toBe('asked');
    await setVisible(page, true);
    expect(await page.title()).toBe('asked');
  });

  test.each([
    ['source=<i>Cam', 'no source or scene named "<i>Cam"'],
    ['type=wavefrom', 'Did you mean waveform?'],
  ])('shows the error in %s', async (query, message) => {
    await page.goto(`${server.url}scope.html?${query}`);
    expect(await page.textContent('[role=alert]')).toContain(message);
  });
});

describe('the start page', () => {
  const signals = () => page.getByRole('region', { name: 'Test signals' });
  beforeAll(async () => {
    await page.close();
    page = await browser.newPage({ viewport: { width: 240, height: 700 } });
    page.setDefaultTimeout(patiently.timeout);
    await page.goto(server.url);
  });

  test('gives the URL of a signal, and previews it, by keyboard alone', async () => {
    await page.keyboard.press('Tab');
    for (const key of ['ArrowDown', 'Tab', 'A', '&', 'B', 'Tab', 'Space', 'Tab', 'Tab']) await page.keyboard.press(key);
    expect(await page.locator(':focus').inputValue()).toBe(`${server.url}bars.html?ident=A%26B&clock=on`);
    expect(await signals().frameLocator('iframe').locator('.ident span').textContent()).toBe('A&B');
  });

  test.each([
    ['bt801-1', /^$/],
    ['bars', /^$/],
    ['pluge', /below black/],
    ['bt801-4', /below black/],
    ['bt801-16', /cannot carry it/],
  ])("says what 8-bit R'G'B' does to %s", async (name, message) => {
    await signals().getByRole('combobox').selectOption(name);
    expect(await signals().locator('.caution').textContent()).toMatch(message);
    expect(await signals().locator('iframe').isVisible()).toBe(name !== 'bt801-16');
  });

  test("offers OBS's sources by their names", async () => {
    const scopes = page.getByRole('region', { name: 'Live scopes' });
    await scopes.getByLabel('Source').selectOption({ label: sourceName });
    expect(new URL(await scopes.getByLabel('URL').inputValue()).searchParams.get('source')).toBe(sourceName);
  });

  test('diagnoses a dropped recording, and still fits a narrow dock', async () => {
    const bytes = readFileSync(recordCard(join(obs.home, 'card.mkv'), 'bt601', 'bt709')).toString('base64');
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))], '2026-01-01 20-00-00.MKV'),
      );
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, bytes);
    expect(await page.textContent('h3')).toBe('2026-01-01 20-00-00.MKV: 1 fault');
    expect(await page.textContent('[data-code=matrix-mismatch]')).toContain('Color Space to Rec. 601');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(240);
  });
});

test('the scopes say so when OBS quits', async () => {
  await obs.stop();
  await page.goto(`${server.url}scope.html`);
  await expect.poll(() => page.textContent('[role=alert]'), patiently).toContain('Start OBS');
});
