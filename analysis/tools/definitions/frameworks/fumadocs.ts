import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const fumadocs: Tool = {
  name: 'fumadocs',
  title: 'Fumadocs',
  docs: 'https://fumadocs.dev/docs/mdx/collections',
  packages: ['fumadocs-mdx'],
  sharedConfig: [`source.config.${SCRIPT}`],
  virtual: ['@/.source', '@/.source/*', '*/.source', '.source/*', 'collections/*'],
  ignore: ['.source/**'],
  implies: ['fumadocs-core', '@types/mdx'],
  *read(config, context) {
    const dirs = optionsOf(config, 'fumadocs-mdx/config').map((options) => options.get('dir'));
    for (const dir of ['content', ...dirs.flatMap((option) => option.strings())])
      yield context.at(dir).production('**/*.mdx');
  },
  commands: { 'fumadocs-mdx': { positionals: 'config' } },
};
