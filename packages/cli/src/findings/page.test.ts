import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Report } from '@studioswing/measure';
import { chromium } from 'playwright-core';
import { afterAll, expect, it } from 'vitest';
import { flatY4m, grey, tooBlue, writeFlatY4m } from '../testing/flat-y4m.js';
import { scratchFolder, studioswing } from '../testing/run.js';

const cwd = scratchFolder();
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: [
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-gpu',
    '--host-resolver-rules=MAP * ~NOTFOUND',
  ],
});
afterAll(() => browser.close());

/** A name that would be markup if it were not kept as text. */
const awkward = `<b class="x">Tom & 'Jerry'.y4m`;

async function open(name: string) {
  const page = await browser.newPage({
    viewport: { width: 400, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const trouble: string[] = [];
  const url = pathToFileURL(join(cwd, name)).href;
  page.on(
    'request',
    (request) => request.url() !== url && !request.url().startsWith('data:') && trouble.push(request.url()),
  );
  page.on('console', (message) => trouble.push(message.text())).on('pageerror', (error) => trouble.push(error.message));
  await page.goto(url);
  return { page, trouble };
}

it('shows the verdict, the picture beside its repair, scopes, a timeline and fixes to copy', async () => {
  writeFlatY4m(join(cwd, awkward), [grey, tooBlue, grey, grey]);
  const { stdout } = await studioswing(['check', awkward, '--from', 'bt709', '--html', 'one.html', '--json'], { cwd });
  const { fixes } = (JSON.parse(stdout) as Report).findings[0];
  const { page, trouble } = await open('one.html');

  expect((await page.innerText('body')).split('\n').filter(Boolean).slice(0, 2)).toEqual(['1 fault', awkward]);
  expect([await page.title(), await page.locator('b.x').count()]).toEqual([`${awkward}: 1 fault`, 0]);

  const pictures = await page.evaluate<[string, ...number[]][]>(`[...document.images].map((image) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    context.drawImage(image, 0, 0);
    return [image.alt, ...context.getImageData(0, 0, 1, 1).data];
  })`);
  expect(pictures.map(([, , , , alpha]) => alpha)).toEqual(Array(7).fill(255));
  // By the BT.709 equations, Cb of 200 takes 15 from the grey of 214 in green, and the legal 153 takes 5.
  expect(pictures.slice(0, 2)).toEqual([
    ['As it is (frame 1)', 214, 199, 255, 255],
    ['As it should be', 214, 209, 255, 255],
  ]);

  const [track, span] = await Promise.all(
    ['.track', '.track i'].map((selector) => page.locator(selector).boundingBox()),
  );
  expect([((span?.x ?? 0) - (track?.x ?? 0)) / (track?.width ?? 0), (span?.width ?? 0) / (track?.width ?? 0)]).toEqual([
    expect.closeTo(0.25),
    expect.closeTo(0.25),
  ]);

  await page
    .locator('.fix', { hasText: /^\s*GStreamer/ })
    .getByRole('button')
    .click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe(fixes.gstreamer?.elements);
  expect([await page.evaluate('document.documentElement.scrollWidth'), trouble]).toEqual([400, []]);
});

it('lists many files, with a link to each that has something to say', async () => {
  writeFileSync(join(cwd, 'good.y4m'), flatY4m([grey]));
  const { stdout } = await studioswing(['check', 'good.y4m', `gone ${awkward}`, '--from', 'bt709', '--json'], { cwd });
  await studioswing(['report', '-', '--html', 'many.html'], { cwd, input: stdout });
  const { page, trouble } = await open('many.html');
  expect(await page.innerText('h1')).toBe('2 files: 1 clean, 1 unreadable');
  await page.getByRole('link', { name: `gone ${awkward}` }).click();
  expect([await page.innerText(':target h2'), await page.locator('b.x').count(), trouble]).toEqual([
    'Could not be read',
    0,
    [],
  ]);
});
