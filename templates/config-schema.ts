import { toJsonSchema } from '@valibot/to-json-schema';
import { configSchema, TOOL_KEY } from '../analysis/project/config/schema.ts';
import { TOOL_NAMES } from '../analysis/tools/registry.ts';

/** The JSON Schema of a config file, from the very schema that checks one. */
export function renderConfigSchema(): string {
  const { $schema, ...schema } = toJsonSchema(configSchema(TOOL_NAMES), {
    typeMode: 'input',
    // JSON Schema can't say that weights sum to 1.
    ignoreActions: ['check'],
    definitions: { tool: TOOL_KEY },
  });
  return `${JSON.stringify({ $schema, title: 'Deadwood config', ...schema }, null, 2)}\n`;
}
