import type { Tool } from '../../tool.ts';

/** It has no config. A class that `@controller` registers is known from its file's facts. */
export const catalyst: Tool = {
  name: 'catalyst',
  title: 'Catalyst',
  docs: 'https://catalyst.rocks/guide/your-first-component',
  packages: ['@github/catalyst'],
};
