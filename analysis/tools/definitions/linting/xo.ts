import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const xo: Tool = {
  name: 'xo',
  title: 'XO',
  docs: 'https://github.com/xojs/xo#config',
  packages: ['xo'],
  config: [`xo.config.${SCRIPT}`, '.xo-config{,.json,.js,.cjs}'],
  manifestKey: 'xo',
  *read(config, context) {
    yield context.delegate('eslint', config);
    if (config.get('prettier').isTrue) yield context.implies('prettier');
  },
  commands: {
    xo: {
      flags: {
        '--config': 'config',
        '--plugin': { as: 'module', prefix: 'eslint-plugin' },
        '--extend': { as: 'module', prefix: 'eslint-config' },
      },
    },
  },
};
