import type { Tool } from '../../tool.ts';

export const biome: Tool = {
  name: 'biome',
  title: 'Biome',
  docs: 'https://biomejs.dev/reference/configuration/',
  packages: ['@biomejs/biome'],
  config: ['{,.}biome.{json,jsonc}'],
  // `//` stands for the config at the root.
  fields: { extends: { as: 'config', builtin: ['//'] }, plugins: 'entry' },
  commands: { biome: { flags: { '--config-path': 'config' } } },
};
