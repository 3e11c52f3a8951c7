import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';
import { inBundlers, isEnabled } from '../support.ts';

export const unpluginVueMarkdown: Tool = {
  name: 'unplugin-vue-markdown',
  title: 'unplugin-vue-markdown',
  docs: 'https://github.com/unplugin/unplugin-vue-markdown',
  packages: ['unplugin-vue-markdown'],
  hosts: inBundlers('unplugin-vue-markdown/*', function* (options, context) {
    // The compiled page names its wrapper, which no source file does.
    yield context.production(rewrite(options.get('wrapperComponent'), (name) => `**/${name}.vue`));
    if (isEnabled(options.get('headEnabled'))) yield context.implies('@unhead/vue');
  }),
};
