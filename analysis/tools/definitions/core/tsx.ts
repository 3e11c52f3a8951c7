import type { Tool } from '../../tool.ts';
import { nodeCommand } from './node.ts';

export const tsx: Tool = {
  name: 'tsx',
  title: 'tsx',
  docs: 'https://tsx.is/getting-started',
  packages: ['tsx'],
  commands: {
    tsx: nodeCommand({
      subcommands: 'watch',
      flags: { '--tsconfig': { as: 'config', tool: 'typescript' } },
      valued: '--include --exclude --ignore',
    }),
  },
};
