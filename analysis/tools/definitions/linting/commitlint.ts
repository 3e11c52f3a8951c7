import { withPrefix } from '../../naming.ts';
import { rcFiles } from '../../patterns.ts';
import type { Field, Tool } from '../../tool.ts';

const SHARED: Field = {
  as: 'config',
  naming: (name) => (/^@[^/]+\//.test(name) ? [name] : withPrefix(name, 'commitlint-config')),
};

export const commitlint: Tool = {
  name: 'commitlint',
  title: 'commitlint',
  docs: 'https://commitlint.js.org/reference/configuration.html',
  packages: ['@commitlint/cli', 'commitlint'],
  config: rcFiles('commitlint'),
  manifestKey: 'commitlint',
  fields: {
    extends: SHARED,
    plugins: { as: 'module', prefix: 'commitlint-plugin' },
    formatter: 'module',
    parserPreset: 'module',
    'parserPreset.path': 'module',
  },
  read: (config, context) => [context.implies(config.get('parserPreset', 'name'))],
  commands: {
    commitlint: {
      flags: {
        '-g --config': 'config',
        '-x --extends': SHARED,
        '-p --parser-preset -o --format': 'module',
      },
    },
  },
};
