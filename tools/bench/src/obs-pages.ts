// OBS's pages in Chromium, with no server and no OBS: what a page asks for is answered from memory.
import { type Frame, frameBytes, type Size } from '@studioswing/core';
import { zipPath } from '@studioswing/obs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';

export const site = join(dirname(zipPath), 'site');

export interface Watched {
  readonly page: Page;
  /** Seconds that the page has spent in scripts, or in all work; or bytes of heap, after a collection. */
  readonly metric: (name: 'ScriptDuration' | 'TaskDuration' | 'JSHeapUsedSize') => Promise<number>;
}

/** Gives the page's animation frames to `tick(milliseconds)`, so that an hour need not take one. */
export const manualClock = `{
  const waiting = [];
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  window.tick = (now) => waiting.splice(0).forEach((callback) => callback(now));
}`;

/** Answers a scope with this 8-bit R'G'B' picture and spares it its pauses, until it has made the updates that `update(count)` allows. */
export function manualScope(picture: Frame): string {
  const { width, height } = picture.format;
  const ppm = Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), frameBytes(picture)]);
  return `{
    const ppm = Uint8Array.from(atob('${ppm.toString('base64')}'), (byte) => byte.charCodeAt(0));
    let [allowed, resume, finish] = [0, () => {}, () => {}];
    window.update = (count) => new Promise((resolve) => { allowed = count; finish = resolve; resume(); });
    window.setTimeout = (callback) => queueMicrotask(callback);
    window.fetch = async () => {
      if (allowed === 0) await new Promise((resolve) => { resume = resolve; finish(); });
      allowed--;
      return new Response(ppm);
    };
  }`;
}

/** Opens one page, after `script` has run in it. */
export async function watching<Result>(
  name: string,
  viewport: Size,
  script: string,
  use: (watched: Watched) => Promise<Result>,
): Promise<Result> {
  const offline = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: [...offline, '--host-resolver-rules=MAP * ~NOTFOUND', '--disable-gpu'],
  });
  try {
    const page = await browser.newPage({ viewport });
    await page.addInitScript(script);
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable');
    await page.goto(`${pathToFileURL(site).href}/${name}`);
    async function metric(wanted: string): Promise<number> {
      if (wanted === 'JSHeapUsedSize') await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Performance.getMetrics')).metrics.find((each) => each.name === wanted)?.value ?? NaN;
    }
    return await use({ page, metric });
  } finally {
    await browser.close();
  }
}
