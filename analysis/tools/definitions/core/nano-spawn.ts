import type { Tool } from '../../tool.ts';

/** The commands that source files run with it are among those files' facts. */
export const nanoSpawn: Tool = {
  name: 'nano-spawn',
  title: 'nano-spawn',
  docs: 'https://github.com/sindresorhus/nano-spawn#api',
  packages: ['nano-spawn'],
};
