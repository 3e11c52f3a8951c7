import type { Tool } from '../../tool.ts';

/** It has no config. A class that `@customElement` or `define()` registers is known from its file's facts. */
export const fast: Tool = {
  name: 'fast',
  title: 'FAST',
  docs: 'https://fast.design/docs/2.x/getting-started/fast-element',
  packages: ['@microsoft/fast-element'],
};
