import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';

const ajv = new Ajv({ allowUnionTypes: true });

/** The published schemas leave room for later members. Today's output must have none that they do not describe. */
function closed(_key: string, value: unknown): unknown {
  const isObjectSchema = typeof value === 'object' && value !== null && 'properties' in value && 'type' in value;
  return isObjectSchema ? { additionalProperties: false, ...value } : value;
}

/** How a value breaks a schema, which is found as a user of the package finds it. Nothing, if it is valid. */
export function schemaErrors(name: string, value: unknown): string | undefined {
  if (!ajv.getSchema(name)) {
    const path = createRequire(import.meta.url).resolve(`studioswing/schemas/${name}.json`);
    ajv.addSchema(JSON.parse(readFileSync(path, 'utf8'), closed) as object, name);
  }
  if (ajv.validate(name, value)) return undefined;
  return ajv.errors
    ?.map(({ instancePath, message, params }) => `${instancePath} ${message} ${JSON.stringify(params)}`)
    .join('\n');
}
