import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

const EXTENSIONS = ['vue', 'js', 'jsx', 'ts', 'tsx'];

export const vitePluginPages: Tool = {
  name: 'vite-plugin-pages',
  title: 'vite-plugin-pages',
  docs: 'https://github.com/hannoeru/vite-plugin-pages#configuration',
  packages: ['vite-plugin-pages'],
  virtual: ['~pages', '~react-pages', '~solid-pages'],
  production: [`src/pages/**/*.{${EXTENSIONS.join(',')}}`],
  hosts: {
    *vite(config, context) {
      for (const options of optionsOf(config, 'vite-plugin-pages')) {
        const dirs = options.get('dirs').or(options.get('pagesDir'));
        const extensions = [
          ...EXTENSIONS,
          ...options
            .get('extensions')
            .strings()
            .map(({ text }) => text),
        ];
        const pages = `**/*.{${extensions.join(',')}}`;
        yield context.production([
          `src/pages/${pages}`,
          rewrite(dirs.or(dirs.get('dir')), (dir) => `${dir}/${pages}`),
        ]);
      }
    },
  },
};
