import type { Tool } from '../../tool.ts';
import { coverageCommand } from './c8.ts';

export const nyc: Tool = {
  name: 'nyc',
  title: 'nyc',
  docs: 'https://github.com/istanbuljs/nyc#configuring-nyc',
  packages: ['nyc'],
  config: ['.nycrc{,.json,.yml,.yaml}', 'nyc.config.{js,cjs,mjs}'],
  manifestKey: 'nyc',
  fields: { extends: 'config', require: 'module' },
  read: (config, context) => [context.implies(config.get('reporter'))],
  commands: { nyc: coverageCommand({ '--nycrc-path': 'config', '-i --require': 'module' }) },
};
