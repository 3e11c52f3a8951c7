import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const expressiveCode: Tool = {
  name: 'expressive-code',
  title: 'Expressive Code',
  docs: 'https://expressive-code.com/reference/configuration/',
  packages: ['astro-expressive-code', 'rehype-expressive-code', '@astrojs/starlight'],
  entry: [`ec.config.${SCRIPT}`],
  exports: ['default'],
};
