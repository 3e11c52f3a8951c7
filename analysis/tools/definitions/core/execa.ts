import type { Tool } from '../../tool.ts';

/** The commands that source files run with it are among those files' facts. */
export const execa: Tool = {
  name: 'execa',
  title: 'Execa',
  docs: 'https://github.com/sindresorhus/execa/blob/main/docs/execution.md',
  packages: ['execa'],
};
