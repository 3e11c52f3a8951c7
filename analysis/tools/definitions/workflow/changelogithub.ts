import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const changelogithub: Tool = {
  name: 'changelogithub',
  title: 'changelogithub',
  docs: 'https://github.com/antfu/changelogithub#configuration',
  packages: ['changelogithub'],
  config: [`changelogithub.config.{json,${SCRIPT}}`, '.changelogithubrc'],
  manifestKey: 'changelogithub',
};
