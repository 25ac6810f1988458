import { html } from '@studioswing/core/internal';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, type Rolldown } from 'vite';
import { builtPath } from '../install/built.js';
import { drawableSignals, signalLabel } from '../signals/offered.js';

/** The browser source of OBS 29 and 30. */
const target = 'chrome103';

async function bundle(page: string): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    build: { target, write: false, lib: { entry: builtPath(`pages/${page}/main.js`), formats: ['iife'], name: page } },
  })) as Rolldown.RolldownOutput[];
  return output[0].code.replace(/<(?=\/script|!--)/gi, '\\x3C');
}

interface Page {
  readonly title: string;
  readonly script: string;
  readonly style: 'picture' | 'document';
  readonly signal?: string;
}

/** One file, which may run its own script and no other, and fetch from its own server and no other. */
function document({ title, script, style, signal = '' }: Page): string {
  const css = readFileSync(fileURLToPath(new URL(`../../src/pages/${style}.css`, import.meta.url)), 'utf8');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = [
    "default-src 'self' blob:",
    `script-src 'sha256-${hash}'`,
    // OBS adds a style of its own to each browser source.
    "style-src 'unsafe-inline'",
    'img-src data:',
  ];
  // prettier-ignore
  const head = html`<!doctype html>
<html lang="en-GB" data-signal="${signal}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<link rel="icon" href="data:,">
<title>${title} · Studioswing</title>`;
  return `${String(head)}\n<style>\n${css}</style>\n<body>\n<script>${script}</script>\n`;
}

/** The pages by their file names: those that work from a file, and those that need the server. */
export async function pageFiles(): Promise<Record<'standalone' | 'served', Record<string, string>>> {
  const [signal, diagnose, start, scope] = await Promise.all(['signal', 'diagnose', 'start', 'scope'].map(bundle));
  const signalPages = drawableSignals.map((each): [string, string] => [
    `${each.name}.html`,
    document({ title: signalLabel(each), script: signal, style: 'picture', signal: each.name }),
  ]);
  return {
    standalone: {
      ...Object.fromEntries(signalPages),
      'diagnose.html': document({ title: 'Diagnose a recording', script: diagnose, style: 'document' }),
    },
    served: {
      'index.html': document({ title: 'OBS', script: start, style: 'document' }),
      'scope.html': document({ title: 'Scope', script: scope, style: 'picture' }),
    },
  };
}
