import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const unbuild: Tool = {
  name: 'unbuild',
  title: 'unbuild',
  docs: 'https://github.com/unjs/unbuild',
  packages: ['unbuild'],
  sharedConfig: [`build.config.{json,${SCRIPT}}`],
  manifestKey: 'unbuild',
  fields: { alias: 'alias', preset: { as: 'config', builtin: ['auto'] } },
  *read(config, context) {
    if (config.isSet) yield context.implies('unbuild');
    for (const entry of config.get('entries').flat()) {
      for (const input of entry.or(entry.get('input')).strings()) {
        // mkdist and copy take a folder, file by file.
        const isFolder =
          input.text.endsWith('/') ||
          ['mkdist', 'copy'].includes(entry.get('builder').string ?? '');
        const text = isFolder ? `${input.text}/**/*.{vue,${SOURCE}}` : input.text;
        yield context.production({ ...input, text }, { exports: 'public' });
      }
    }
  },
  commands: { unbuild: { flags: { '--config': 'config' } } },
};
