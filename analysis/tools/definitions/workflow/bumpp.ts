import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const bumpp: Tool = {
  name: 'bumpp',
  title: 'bumpp',
  docs: 'https://github.com/antfu-collective/bumpp#readme',
  packages: ['bumpp'],
  config: [`bump.config.{json,${SCRIPT}}`],
  fields: { execute: 'command' },
  commands: { bumpp: { flags: { '-x --execute': 'command' } } },
};
