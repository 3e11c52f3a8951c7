import type { Tool } from '../../tool.ts';

export const svgo: Tool = {
  name: 'svgo',
  title: 'SVGO',
  docs: 'https://svgo.dev/docs/usage/',
  packages: ['svgo'],
  config: ['svgo.config.{js,mjs,cjs}'],
  commands: { svgo: { flags: { '--config': 'config' } } },
};
