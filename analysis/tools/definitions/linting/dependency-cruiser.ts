import { SCRIPT } from '../../patterns.ts';
import type { Command, Tool } from '../../tool.ts';

const command: Command = {
  flags: {
    '-c --config -v --validate': 'config',
    '--webpack-config': { as: 'config', tool: 'webpack' },
  },
};

export const dependencyCruiser: Tool = {
  name: 'dependency-cruiser',
  title: 'dependency-cruiser',
  docs: 'https://github.com/sverweij/dependency-cruiser/blob/main/doc/cli.md',
  packages: ['dependency-cruiser'],
  config: [`.dependency-cruiser.{json,${SCRIPT}}`],
  fields: {
    extends: 'config',
    'options.webpackConfig.fileName': 'entry',
    'options.babelConfig.fileName': 'entry',
  },
  commands: {
    depcruise: command,
    'dependency-cruise': command,
    'dependency-cruiser': command,
    'depcruise-baseline': command,
  },
};
