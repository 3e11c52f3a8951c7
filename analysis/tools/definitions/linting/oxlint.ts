import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

export const oxlint: Tool = {
  name: 'oxlint',
  title: 'Oxlint',
  docs: 'https://oxc.rs/docs/guide/usage/linter/config',
  packages: ['oxlint', 'vite-plus'],
  config: ['**/.oxlintrc.{json,jsonc}', `**/oxlint.config.${SCRIPT}`],
  read: readConfig,
  // Vite+ keeps this config under `lint`.
  hosts: { vite: (config, context) => readConfig(config.get('lint'), context) },
  commands: {
    oxlint: {
      flags: { '-c --config': 'config' },
      read: (args, context) =>
        args.has('--type-aware --type-check') ? [context.implies('oxlint-tsgolint')] : [],
    },
  },
};

function* readConfig(config: Value, context: Context): Claims {
  yield context.configs(
    rewrite(config.get('extends'), (path) => (context.has(path) ? `./${path}` : path)),
  );
  for (const plugins of [config.get('jsPlugins'), config.get('overrides', 'jsPlugins')])
    yield context.modules([plugins, plugins.get('specifier')]);
  const options = config.get('options');
  if (options.get('typeAware').isTrue || options.get('typeCheck').isTrue)
    yield context.implies('oxlint-tsgolint');
}
