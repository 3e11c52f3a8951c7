import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const i18nextParser: Tool = {
  name: 'i18next-parser',
  title: 'i18next-parser',
  docs: 'https://github.com/i18next/i18next-parser#options',
  packages: ['i18next-parser'],
  config: [`i18next-parser.config.{json,yaml,yml,${SCRIPT}}`],
  commands: { i18next: { flags: { '-c --config': 'config' } } },
};
