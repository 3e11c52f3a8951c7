import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { optionsOf, serve } from '../support.ts';
import { readFederation } from '../core/vite.ts';

export const rsbuild: Tool = {
  name: 'rsbuild',
  title: 'Rsbuild',
  docs: 'https://rsbuild.rs/config/',
  packages: ['@rsbuild/core'],
  config: [`rsbuild.config.${SCRIPT}`],
  relativeTo: 'cwd',
  *read(config, context) {
    const root = context.at(config.get('root'));
    if (!config.get('source', 'entry').isSet) yield root.production(`src/index.${SOURCE}`);
    for (const part of [config, config.get('environments', '*')])
      yield* readEnvironment(part, root);
    if (config.isSet) yield* serve(root.at('public'));
    for (const options of optionsOf(config, '@rsbuild/plugin-babel'))
      yield root.delegate('babel', options.get('babelLoaderOptions'));
    for (const options of optionsOf(config, '@module-federation/rsbuild-plugin'))
      yield* readFederation(options, root);
  },
  commands: { rsbuild: { flags: { '-c --config': 'config' } } },
};

function* readEnvironment(config: Value, root: Context): Claims {
  const entries = config.get('source', 'entry', '*');
  yield root.production([entries, entries.get('import'), config.get('html', 'template')]);
  yield root.modules(config.get('source', 'preEntry'), { isProduction: true });
  for (const key of ['resolve', 'source']) yield root.aliases(config.get(key, 'alias'));
  yield root.delegate('webpack', config.get('tools', 'rspack'));
  yield root.delegate('swc', config.get('tools', 'swc'));
  yield root.delegate('postcss', config.get('tools', 'postcss', 'postcssOptions'));
  if (
    config
      .get('output', 'polyfill')
      .strings()
      .some(({ text }) => text !== 'off')
  )
    yield root.implies('core-js');
}
