import type { Tool } from '../../tool.ts';

/** It has no config and finds no file by name. Its key is here so that settings may name it. */
export const fast: Tool = {
  name: 'fast',
  title: 'FAST',
  docs: 'https://fast.design/docs/2.x/getting-started/fast-element',
  packages: ['@microsoft/fast-element'],
};
