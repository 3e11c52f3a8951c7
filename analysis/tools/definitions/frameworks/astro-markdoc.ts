import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const astroMarkdoc: Tool = {
  name: 'astro-markdoc',
  title: 'Astro Markdoc',
  docs: 'https://docs.astro.build/en/guides/integrations-guide/markdoc/',
  packages: ['@astrojs/markdoc'],
  implies: ['astro'],
  sharedConfig: [`markdoc.config.${SCRIPT}`],
  *read(config, context) {
    yield context.modules(optionsOf(config, '@astrojs/markdoc/config', 'component'), {
      isProduction: true,
    });
  },
};
