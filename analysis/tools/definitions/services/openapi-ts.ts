import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const openapiTs: Tool = {
  name: 'openapi-ts',
  title: 'Hey API',
  docs: 'https://heyapi.dev/openapi-ts/configuration',
  packages: ['@hey-api/openapi-ts'],
  config: [`openapi-ts.config.{json,${SCRIPT}}`],
  *read(config, context) {
    const output = config.get('output');
    yield context.production(filesOrFolders(output.or(output.get('path')), context));
    const plugins = config.get('plugins');
    yield context.implies([
      plugins.strings(),
      plugins.get('name'),
      config.get('client'),
      output.get('format'),
      output.get('lint'),
    ]);
    yield context.entry(plugins.get('runtimeConfigPath'));
  },
  commands: { 'openapi-ts': { flags: { '-f --file': 'config' } } },
};
