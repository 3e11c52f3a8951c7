import { rcFiles } from '../../patterns.ts';
import type { Field, Tool } from '../../tool.ts';

const FORMATTER: Field = {
  as: 'module',
  builtin: ['compact', 'github', 'json', 'string', 'tap', 'unix', 'verbose'],
};

export const stylelint: Tool = {
  name: 'stylelint',
  title: 'Stylelint',
  docs: 'https://stylelint.io/user-guide/configure',
  packages: ['stylelint'],
  config: rcFiles('stylelint'),
  manifestKey: 'stylelint',
  fields: {
    extends: 'config',
    plugins: 'module',
    processors: 'module',
    customSyntax: 'module',
    formatter: FORMATTER,
  },
  read: (config, context) => [context.delegate('stylelint', config.get('overrides'))],
  commands: {
    stylelint: {
      flags: { '-c --config': 'config', '--custom-syntax --custom-formatter': 'module' },
    },
  },
};
