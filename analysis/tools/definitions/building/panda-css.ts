import { basename } from '../../../tree/paths.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const pandaCss: Tool = {
  name: 'panda-css',
  title: 'Panda CSS',
  docs: 'https://panda-css.com/docs/references/config',
  packages: ['@pandacss/dev'],
  config: [`panda.config.${SCRIPT}`],
  implies: ['postcss'],
  fields: { presets: 'module' },
  *read(config, context) {
    const outdir = config.get('outdir').string ?? 'styled-system';
    if (context.path(outdir) === context.dir) return;
    const name = basename(outdir);
    yield context.at(outdir).ignore('**');
    // The generated code is imported by any path that ends in its folder.
    const parts = ['css', 'jsx', 'patterns', 'recipes', 'tokens', 'types', 'styles.css'];
    yield context.virtual(parts.map((part) => `*${name}/${part}`));
  },
  commands: { panda: { flags: { '-c --config': 'config' } } },
};
