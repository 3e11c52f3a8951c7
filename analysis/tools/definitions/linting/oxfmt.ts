import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const oxfmt: Tool = {
  name: 'oxfmt',
  title: 'Oxfmt',
  docs: 'https://oxc.rs/docs/guide/usage/formatter/config',
  packages: ['oxfmt'],
  config: ['**/.oxfmtrc.{json,jsonc}', `**/oxfmt.config.${SCRIPT}`],
  commands: { oxfmt: { flags: { '-c --config': 'config' } } },
};
