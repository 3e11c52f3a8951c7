import type { Value } from '../../../project/config-files/value.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Options, Tool } from '../../tool.ts';

/** The `remark-` of a plugin's name may be left out. */
const REMARK_PLUGIN: Options = { prefix: 'remark' };

/** A list of `name` or `[name, options]`, or a map from names to options. */
export function* readRemarkPlugins(config: Value, context: Context): Claims {
  const plugins = config.get('plugins');
  yield context.modules(plugins, REMARK_PLUGIN);
  if (config.isKnown && !Array.isArray(plugins.toPlain()))
    yield context.modules(plugins.keys(), REMARK_PLUGIN);
}

export const remark: Tool = {
  name: 'remark',
  title: 'remark',
  docs: 'https://github.com/remarkjs/remark/tree/main/packages/remark-cli#example-config-files-json-yaml-js',
  packages: ['remark-cli'],
  config: ['**/.remarkrc{,.json,.js,.cjs,.mjs,.yaml,.yml}'],
  manifestKey: 'remarkConfig',
  read: readRemarkPlugins,
  commands: {
    remark: {
      flags: { '-r --rc-path': 'config', '--report': { as: 'module', prefix: 'vfile-reporter' } },
      valued: '-u --use',
      read: (args, context) => [
        context.modules(
          rewrite(args.get('-u --use'), (use) => use.split('=', 1)),
          REMARK_PLUGIN,
        ),
      ],
    },
  },
};
