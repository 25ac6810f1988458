// The last step of the package's build: it gathers all the C, written and generated, in dist/c.
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from './build.js';
import { generatedSources } from './generated-sources.js';
import { sourceFolder } from './locations.js';

rmSync(sourceFolder, { recursive: true, force: true });
cpSync(join(import.meta.dirname, '../../c'), sourceFolder, { recursive: true });

const headers = readdirSync(sourceFolder).filter((name) => name.endsWith('.h'));
for (const [name, text] of Object.entries(generatedSources(headers))) {
  writeFileSync(join(sourceFolder, name), `/* Generated from the TypeScript of @studioswing/engine. */\n${text}\n`);
}
writeFileSync(join(sourceFolder, 'digest'), digestOf(sourceFolder));
