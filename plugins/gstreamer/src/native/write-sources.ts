// The last step of the package's build: it gathers all the C, written and generated, in dist/c.

import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cDefines, cString } from './c-text.js';
import { enumTypes, pictureEnums } from './enums.js';
import { levelTables } from './level-tables.js';
import { nativeElements, packageFolder, packageVersion, pluginSourceFolder } from './locations.js';
import { pictureTables } from './picture-tables.js';
import { signalEnums, signalTables } from './signal-tables.js';

function write(name: string, paragraphs: readonly string[]): void {
  const notice = '/* Generated from the TypeScript of @studioswing/gstreamer. */';
  writeFileSync(join(pluginSourceFolder, name), `${[notice, ...paragraphs].join('\n\n')}\n`);
}

const parts = [pictureTables(), levelTables(), signalTables(), enumTypes({ ...pictureEnums, ...signalEnums })];

rmSync(pluginSourceFolder, { recursive: true, force: true });
cpSync(join(packageFolder, 'c'), pluginSourceFolder, { recursive: true });
cpSync(join(packageFolder, '../../LICENSE'), join(pluginSourceFolder, 'LICENSE'));
write('plugin-names.h', [
  cDefines('SWING', { PLUGIN_VERSION: cString(packageVersion()) }),
  `#define SWING_FOR_EACH_ELEMENT(X) ${nativeElements.map((name) => `X(${name})`).join(' ')}`,
  ...parts.flatMap(({ header }) => header),
]);
write(
  'plugin-tables.c',
  parts.flatMap(({ source }) => source),
);
