import type { Tool } from '../../tool.ts';

export const lerna: Tool = {
  name: 'lerna',
  title: 'Lerna',
  docs: 'https://lerna.js.org/docs/api-reference/configuration',
  packages: ['lerna', '@lerna-lite/cli'],
  config: ['lerna.json'],
  // Each command of Lerna-Lite is a package that it loads when it is called.
  implies: ['@lerna-lite/*'],
  *read(config, context) {
    const preset = config.get('changelogPreset').or(config.get('command', '*', 'changelogPreset'));
    yield context.modules([preset, preset.get('name')], {
      prefix: 'conventional-changelog',
      isOptional: true,
    });
  },
};
