import type { Tool } from '../../tool.ts';

/** It has no config and finds no file by name. Its key is here so that settings may name it. */
export const catalyst: Tool = {
  name: 'catalyst',
  title: 'Catalyst',
  docs: 'https://catalyst.rocks/guide/your-first-component',
  packages: ['@github/catalyst'],
};
