import type { Tool } from '../../tool.ts';

export const pnpm: Tool = {
  name: 'pnpm',
  title: 'pnpm',
  docs: 'https://pnpm.io/pnpmfile',
  config: ['pnpm-workspace.yaml'],
  files: ['pnpm-lock.yaml', '.pnpmfile.{cjs,mjs}'],
  entry: ['.pnpmfile.{cjs,mjs}'],
  fields: { pnpmfile: 'entry', globalPnpmfile: 'entry' },
};
