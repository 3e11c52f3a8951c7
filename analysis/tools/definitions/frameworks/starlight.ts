import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const starlight: Tool = {
  name: 'starlight',
  title: 'Starlight',
  docs: 'https://starlight.astro.build/reference/configuration/',
  packages: ['@astrojs/starlight'],
  hosts: {
    *astro(config, context) {
      for (const options of optionsOf(config, '@astrojs/starlight')) {
        const named = [
          options.get('components', '*'),
          options.get('customCss'),
          options.get('routeMiddleware'),
        ];
        yield context.modules(named, { isProduction: true });
      }
    },
  },
};
