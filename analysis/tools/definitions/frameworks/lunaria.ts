import { absolute } from '../../../project/config-files/data.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const lunaria: Tool = {
  name: 'lunaria',
  title: 'Lunaria',
  docs: 'https://lunaria.dev/reference/configuration/',
  packages: ['@lunariajs/core', '@lunariajs/starlight'],
  config: [`lunaria.config.{json,${SCRIPT}}`],
  *read(config, context) {
    for (const base of [context, context.at(absolute(context.cwd))])
      yield base.entry([config.get('renderer'), config.get('dashboard', 'customCss')]);
  },
  hosts: {
    *astro(config, context) {
      for (const options of optionsOf(config, '@lunariajs/starlight'))
        yield context.configs(options.get('configPath'));
    },
  },
  commands: { lunaria: { flags: { '-c --config': 'config' } } },
};
