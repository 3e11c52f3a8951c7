import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const orval: Tool = {
  name: 'orval',
  title: 'Orval',
  docs: 'https://orval.dev/reference/configuration/overview',
  packages: ['orval'],
  config: [`orval.config.${SCRIPT}`],
  fields: {
    '*.hooks.afterAllFilesWrite': { as: 'command', isOptional: true },
    '*.input.override.transformer': 'entry',
  },
  *read(config, context) {
    for (const output of config.get('*', 'output').flat()) {
      const place = context.at(output.get('workspace'));
      yield place.production(
        filesOrFolders(output.or(output.get('target'), output.get('schemas')), place),
      );
      const override = output.get('override');
      const parts = override.or(override.get('operations', '*'), override.get('tags', '*'));
      const mutators = parts
        .get('mutator')
        .or(parts.get('transformer'), parts.get('formData'), parts.get('paramsSerializer'));
      yield place.production([mutators, mutators.get('path')]);
    }
  },
  commands: { orval: { flags: { '-c --config': 'config' } } },
};
