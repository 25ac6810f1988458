import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serve } from '@studioswing/obs';
import { outputOf, root, studioswing } from '../workspace.js';
import { matchesIn } from './sources.js';

const plugin = 'plugins/obs';

/** A server does not list its routes, so each page that was built and each path that its source names is tried. */
async function answeredRoutes(url: string): Promise<string[]> {
  const pages = readdirSync(join(root, plugin, 'dist/site')).map((name) => `/${name}`);
  const named = matchesIn(join(plugin, 'src/server'), /(\/api\/[\w/-]+)/g).map(([, path]) => path);
  const lines: string[] = [];
  for (const path of [...new Set(['/', ...pages, ...named])].sort()) {
    for (const method of ['GET', 'POST']) {
      const response = await fetch(new URL(path, url), { method });
      await response.arrayBuffer();
      if (response.status !== 404) lines.push(`${method} ${path}`);
    }
  }
  return lines;
}

/** The routes that the real server answers, and the parameters of its pages. */
export async function describeRoutes(): Promise<string> {
  // In place of OBS, so that none on this machine is reached.
  const noObs = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(noObs, 'listening');
  const configDir = mkdtempSync(join(tmpdir(), 'studioswing-routes-'));
  const server = await serve({ listen: 0, host: '127.0.0.1', port: (noObs.address() as AddressInfo).port, configDir });
  try {
    const parameters = matchesIn(join(plugin, 'src/pages'), /readParameters\(\[([^\]]*)\]/g).map(
      ([file, names]) => `Parameters of a ${file.split('/')[0]} page: ${names.match(/[\w-]+/g)?.join(' ')}`,
    );
    return [...(await answeredRoutes(server.url)), ...parameters, ''].join('\n');
  } finally {
    await server.close();
    noObs.close();
    rmSync(configDir, { recursive: true, force: true });
  }
}

/** What a scene collection can refer to: the installed files, and the script's ids, settings and their values. */
export async function describeInstallation(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'studioswing-zip-'));
  try {
    await studioswing(['obs', 'zip', 'obs.zip'], folder);
    const files =
      (await outputOf('unzip', ['-Z1', 'obs.zip'], folder)).match(/.*(\.cube|\.html|\/studioswing\.lua)$/gm) ?? [];
    const script = await outputOf('unzip', ['-p', 'obs.zip', '*/studioswing.lua'], folder);
    const names = [...script.matchAll(/\b(id|key|value|initial) = "(.*?)"/g)].map(
      ([, kind, name]) => ({ id: `\n${name}`, key: `\n  ${name}:`, value: ` ${name}` })[kind] ?? ` (default ${name})`,
    );
    return `${files.sort().join('\n')}\n${names.join('')}\n`;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
