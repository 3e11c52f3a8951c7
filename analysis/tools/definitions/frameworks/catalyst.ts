import type { Tool } from '../../tool.ts';

/** That `@controller` registers a class is read from the source, with other custom elements. */
export const catalyst: Tool = {
  name: 'catalyst',
  title: 'Catalyst',
  docs: 'https://catalyst.rocks/guide/your-first-component',
  packages: ['@github/catalyst'],
};
