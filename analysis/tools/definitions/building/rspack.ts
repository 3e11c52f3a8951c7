import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const rspack: Tool = {
  name: 'rspack',
  title: 'Rspack',
  docs: 'https://rspack.rs/config/',
  packages: ['@rspack/core', '@rspack/cli'],
  config: [`rspack.config{,.*}.${SCRIPT}`],
  relativeTo: 'cwd',
  *read(config, context) {
    yield context.delegate('webpack', config);
    if (config.isSet && !config.get('entry').isSet && !context.isNested)
      yield context.production('src/index');
    if (config.get('devServer').isSet) yield context.implies('@rspack/dev-server');
    if (/\.[cm]?ts$/.test(config.file.path)) yield context.implies('ts-node');
    for (const options of optionsOf(config, '@rspack/core', 'HtmlRspackPlugin'))
      yield context.production(options.get('template'));
  },
  commands: { rspack: { flags: { '-c --config': 'config', '--entry': 'production' } } },
};
