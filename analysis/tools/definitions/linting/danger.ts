import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const danger: Tool = {
  name: 'danger',
  title: 'Danger',
  docs: 'https://danger.systems/js/guides/getting_started',
  packages: ['danger'],
  config: [`{d,D}angerfile.${SCRIPT}`],
  commands: { danger: { flags: { '-d --dangerfile': 'entry' } } },
};
