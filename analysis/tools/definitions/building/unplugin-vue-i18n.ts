import type { Tool } from '../../tool.ts';
import { inBundlers } from '../support.ts';

export const unpluginVueI18n: Tool = {
  name: 'unplugin-vue-i18n',
  title: 'unplugin-vue-i18n',
  docs: 'https://github.com/intlify/bundle-tools/tree/main/packages/unplugin-vue-i18n',
  packages: ['@intlify/unplugin-vue-i18n'],
  virtual: ['@intlify/unplugin-vue-i18n/messages'],
  hosts: inBundlers('@intlify/unplugin-vue-i18n/*', function* (options, context) {
    yield context.production(options.get('include'));
  }),
};
