import type { Tool } from '../../tool.ts';

/** The commands that source files run with it are among those files' facts. */
export const zx: Tool = {
  name: 'zx',
  title: 'zx',
  docs: 'https://google.github.io/zx/cli',
  packages: ['zx'],
  commands: {
    zx: {
      valued: '--shell --prefix --postfix --cwd --ext --env --registry -e --eval',
      positionals: 'script',
    },
  },
};
