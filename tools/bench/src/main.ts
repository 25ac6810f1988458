// npm run bench [-- SUITE...]
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { StudioswingError } from '@studioswing/core';
import { vocabulary } from '@studioswing/core/internal';
import { availableKernels, buildNativeKernels } from '@studioswing/engine';
import { paragraph, type Suite } from './report.js';

const files = readdirSync(join(import.meta.dirname, 'suites')).filter((name) => name.endsWith('.js'));
const suites = vocabulary('suite', Object.fromEntries(files.map((name) => [name.slice(0, -'.js'.length), []])));

// An interrupted run still removes its scratch folders.
process.once('SIGINT', () => process.exit(130));

try {
  const named = process.argv.slice(2).map((name) => suites.parse(name, 'npm run bench'));
  await buildNativeKernels();
  paragraph(
    `${cpus()[0].model}, ${cpus().length} cores. Node ${process.version}. Kernels: ${availableKernels().join(', ')}.`,
  );
  for (const name of named.length > 0 ? named : suites.names) {
    const { default: suite } = (await import(`./suites/${name}.js`)) as { default: Suite };
    if (suite.onRequest && named.length === 0) continue;
    paragraph(`## ${suite.title}`);
    await suite.run();
  }
} catch (error) {
  if (!(error instanceof StudioswingError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
