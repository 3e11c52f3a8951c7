import type { Tool } from '../../tool.ts';
import { readStagedTasks } from './lint-staged.ts';

export const nanoStaged: Tool = {
  name: 'nano-staged',
  title: 'Nano Staged',
  docs: 'https://github.com/usmanyunusov/nano-staged#configuration',
  packages: ['nano-staged'],
  config: ['{,.}nano-staged.{js,cjs,mjs,json}', '.nanostagedrc'],
  manifestKey: 'nano-staged',
  read: readStagedTasks,
  commands: { 'nano-staged': { flags: { '-c --config': 'config' } } },
};
