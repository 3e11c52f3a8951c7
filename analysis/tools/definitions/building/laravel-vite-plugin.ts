import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { inputsOf, optionsOf } from '../support.ts';

export const laravelVitePlugin: Tool = {
  name: 'laravel-vite-plugin',
  title: 'Laravel Vite plugin',
  docs: 'https://laravel.com/docs/vite',
  packages: ['laravel-vite-plugin'],
  aliases: { '@': 'resources/js' },
  // Composer installs the one, and the web server serves the other.
  ignore: ['vendor/**', 'public/**'],
  hosts: {
    *vite(config, context) {
      for (const options of optionsOf(config, 'laravel-vite-plugin'))
        yield context.production([options, inputsOf(options.get('input')), options.get('ssr')]);
      if (context.lists('@inertiajs/vite'))
        yield context.production(`resources/js/{{pages,Pages}/**/*,ssr}.{vue,svelte,${SOURCE}}`);
    },
  },
};
