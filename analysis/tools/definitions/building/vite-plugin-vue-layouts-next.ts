import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const vitePluginVueLayoutsNext: Tool = {
  name: 'vite-plugin-vue-layouts-next',
  title: 'vite-plugin-vue-layouts-next',
  docs: 'https://github.com/loicduong/vite-plugin-vue-layouts-next#configuration',
  packages: ['vite-plugin-vue-layouts-next', 'vite-plugin-vue-layouts'],
  production: ['src/layouts/**/*.vue'],
  hosts: {
    *vite(config, context) {
      for (const options of optionsOf(config, 'vite-plugin-vue-layouts*')) {
        const dirs = options.get('layoutsDirs').or(options.get('layoutDir'));
        yield context.production(rewrite(dirs, (dir) => `${dir}/**/*.vue`));
      }
    },
  },
};
