import { type Frame, planConversion } from '@studioswing/core';
import { createConverter } from '@studioswing/engine';
import { decodePng } from '@studioswing/media';
import { type Browser, chromium, type Page } from 'playwright-core';

export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: [
      ...['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--disable-gpu',
      // As in OBS.
      '--autoplay-policy=no-user-gesture-required',
    ],
  });
}

/** What the page shows, as 8-bit R'G'B'. */
export async function pixelsOf(page: Page): Promise<Frame> {
  const shot = decodePng(await page.screenshot());
  return createConverter(planConversion(shot.format, { pixFmt: 'rgb24' })).convert(shot);
}

/** As OBS tells a browser source that its scene has come or gone. */
export function setVisible(page: Page, visible: boolean): Promise<unknown> {
  return page.evaluate((detail) => dispatchEvent(new CustomEvent('obsSourceVisibleChanged', { detail })), { visible });
}
