import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const changelogen: Tool = {
  name: 'changelogen',
  title: 'changelogen',
  docs: 'https://github.com/unjs/changelogen#configuration',
  packages: ['changelogen'],
  config: [`changelog.config.{json,${SCRIPT}}`, '.changelogrc'],
  manifestKey: 'changelog',
};
