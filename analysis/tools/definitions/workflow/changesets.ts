import type { Tool } from '../../tool.ts';

export const changesets: Tool = {
  name: 'changesets',
  title: 'Changesets',
  docs: 'https://github.com/changesets/changesets/blob/main/docs/config-file-options.md',
  packages: ['@changesets/cli'],
  config: ['.changeset/config.json'],
  *read(config, context) {
    yield context.modules([config.get('changelog').at(0), config.get('commit').at(0)]);
  },
};
