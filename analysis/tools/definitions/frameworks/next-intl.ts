import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const nextIntl: Tool = {
  name: 'next-intl',
  title: 'next-intl',
  docs: 'https://next-intl.dev/docs/usage/plugin',
  packages: ['next-intl'],
  production: [`{,src/}i18n{,/request}.${SOURCE}`],
  hosts: {
    *next(config, context) {
      for (const options of optionsOf(config, 'next-intl/plugin', 'default'))
        yield context.production([options, options.get('requestConfig')]);
    },
  },
};
