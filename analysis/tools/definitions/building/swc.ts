import { absolute } from '../../../project/config-files/data.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const swc: Tool = {
  name: 'swc',
  title: 'SWC',
  docs: 'https://swc.rs/docs/configuration/swcrc',
  packages: ['@swc/core'],
  config: ['.swcrc'],
  fields: { 'jsc.experimental.plugins': 'module' },
  *read(config, context) {
    if (config.get('jsc', 'externalHelpers').isTrue)
      yield context.modules('@swc/helpers', { isProduction: true });
    if (config.get('env', 'mode').isSet) yield context.implies('core-js');
    yield context.implies(config.get('jsc', 'transform', 'react', 'importSource'));
    const base = context.at(config.get('jsc', 'baseUrl'));
    for (const [from, to] of config.get('jsc', 'paths').entries())
      yield base.alias(
        from,
        rewrite(to, (path) => absolute(base.path(path))),
      );
  },
  commands: {
    swc: {
      flags: { '--config-file': 'config' },
      *read(args, context) {
        yield context.implies('@swc/core');
        if (args.has('-w --watch')) yield context.implies('chokidar');
      },
    },
  },
};
