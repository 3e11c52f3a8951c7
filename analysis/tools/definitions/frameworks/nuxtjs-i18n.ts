import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { foldersOf } from '../support.ts';
import { layerOf } from './nuxt-layer.ts';

export const nuxtjsI18n: Tool = {
  name: 'nuxtjs-i18n',
  title: 'Nuxt I18n',
  docs: 'https://i18n.nuxtjs.org/docs/api/options',
  packages: ['@nuxtjs/i18n'],
  virtual: ['vue-i18n'],
  implies: ['vue-i18n'],
  hosts: {
    *nuxt(config, context) {
      const { root, sources, paths } = layerOf(config, context);
      const inline = config
        .get('modules')
        .items()
        .filter((item) => item.at(0).string === '@nuxtjs/i18n');
      const options = config.get('i18n').or(...inline.map((item) => item.at(1)));
      // Before version 9, paths started from the root or the sources.
      for (const base of [
        ...foldersOf(options.get('restructureDir'), 'i18n', root),
        root,
        ...sources,
      ]) {
        yield base.production([
          `i18n.config.${SCRIPT}`,
          paths([options.get('vueI18n'), options.get('experimental', 'localeDetector')]),
        ]);
        for (const folder of foldersOf(options.get('langDir'), 'locales', base))
          yield folder.production(`**/*.${SCRIPT}`);
      }
    },
  },
};
