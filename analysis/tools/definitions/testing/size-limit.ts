import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const sizeLimit: Tool = {
  name: 'size-limit',
  title: 'Size Limit',
  docs: 'https://github.com/ai/size-limit#config',
  packages: ['size-limit'],
  config: [`.size-limit{,.json,.${SCRIPT}}`],
  manifestKey: 'size-limit',
  // It loads every plugin and preset that package.json lists.
  implies: ['@size-limit/*', 'size-limit-*'],
  fields: { config: { as: 'entry' } },
  read: (config, context) => [context.entry(config.get('path'), { exports: 'public' })],
  commands: { 'size-limit': { flags: { '--config': 'config' } } },
};
