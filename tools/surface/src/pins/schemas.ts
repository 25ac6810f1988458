import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createGenerator } from 'ts-json-schema-generator';
import { root } from '../workspace.js';

export const schemaFolder = 'packages/cli/schemas';

const path = join(root, 'packages/cli/src/json.ts');

/** A schema for each type that the command's `json.ts` exports: `SdiInspectJson` gives `sdi-inspect.json`. */
export function schemas(): Map<string, string> {
  // Later versions may add members, so a schema allows those that it does not know.
  const generator = createGenerator({
    path,
    tsconfig: join(root, 'packages/cli/tsconfig.json'),
    additionalProperties: true,
    functions: 'hide',
    skipTypeCheck: true,
    topRef: false,
  });
  const names = readFileSync(path, 'utf8').match(/(?<=^export \w+ )\w+(?=Json\b)/gm) ?? [];
  return new Map(
    names.map((name) => [
      `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.json`,
      `${JSON.stringify(generator.createSchema(`${name}Json`), null, 2)}\n`,
    ]),
  );
}
