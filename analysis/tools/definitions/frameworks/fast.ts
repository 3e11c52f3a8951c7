import type { Tool } from '../../tool.ts';

/** That `@customElement` or `define` registers a class is read from the source. */
export const fast: Tool = {
  name: 'fast',
  title: 'FAST',
  docs: 'https://fast.design/docs/2.x/getting-started/fast-element',
  packages: ['@microsoft/fast-element'],
};
