import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { inputsOf, optionsOf } from '../support.ts';

export const svelte: Tool = {
  name: 'svelte',
  title: 'Svelte',
  docs: 'https://github.com/sveltejs/vite-plugin-svelte/blob/main/docs/config.md',
  packages: ['svelte'],
  config: [`svelte.config.${SCRIPT}`],
  *read(config, context) {
    for (const options of optionsOf(config, 'mdsvex')) {
      yield context.production(inputsOf(options.get('layout')));
      yield context.entry(`mdsvex.config.${SCRIPT}`);
    }
    if (config.calls('svelte-preprocess').length > 0)
      yield context.implies(['typescript', 'postcss', 'postcss-load-config']);
  },
  commands: {
    'svelte-check': {
      flags: { '--tsconfig': { as: 'config', tool: 'typescript' } },
    },
  },
};
