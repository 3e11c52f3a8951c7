import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const rslib: Tool = {
  name: 'rslib',
  title: 'Rslib',
  docs: 'https://rslib.rs/config/',
  packages: ['@rslib/core'],
  config: [`rslib.config.${SCRIPT}`],
  relativeTo: 'cwd',
  *read(config, context) {
    const libraries = config.get('lib').flat();
    for (const part of [config, ...libraries]) yield context.delegate('rsbuild', part);
    const hasEntry = (part: Value): boolean => part.get('source', 'entry').isSet;
    // Without bundling, every source file is built on its own.
    if (
      !hasEntry(config) &&
      libraries.some((library) => library.get('bundle').isFalse && !hasEntry(library))
    )
      yield context.production(`src/**/*.${SOURCE}`, { exports: 'public' });
    if (config.get('lib', 'dts', 'bundle').isTrue)
      yield context.implies('@microsoft/api-extractor');
  },
  commands: { rslib: { flags: { '-c --config': 'config', '--entry': 'production' } } },
};
