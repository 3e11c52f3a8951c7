import type { Tool } from '../../tool.ts';

export const tape: Tool = {
  name: 'tape',
  title: 'tape',
  docs: 'https://github.com/tape-testing/tape#usage',
  packages: ['tape'],
  commands: {
    tape: {
      flags: { '-r --require': 'module' },
      valued: '-i --ignore --ignore-pattern',
      positionals: 'entry',
    },
  },
};
