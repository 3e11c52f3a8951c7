import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const astroDb: Tool = {
  name: 'astro-db',
  title: 'Astro DB',
  docs: 'https://docs.astro.build/en/guides/astro-db/',
  packages: ['@astrojs/db'],
  entry: [`db/{config,seed}.${SCRIPT}`],
  exports: ['default'],
};
