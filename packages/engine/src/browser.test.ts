import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { build, type Rolldown } from 'vite';
import { expect, it } from 'vitest';

it('bundles for a browser, and passes the conformance suite in Chromium', async () => {
  const entry = join(import.meta.dirname, 'testing/browser-suite.ts');
  const lib = { entry, formats: ['iife' as const], name: 'suite' };
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false },
  })) as Rolldown.RolldownOutput[];
  expect(output[0].code).not.toMatch(/node:|require\(/);

  const browser = await chromium.launch({
    executablePath: String(execFileSync('which', ['chromium'])).trim(),
    args: ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
    expect(await page.evaluate('suite.run()')).toBeGreaterThan(100);
  } finally {
    await browser.close();
  }
});
