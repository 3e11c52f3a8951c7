import type { Tool } from '../../tool.ts';

export const yorkie: Tool = {
  name: 'yorkie',
  title: 'yorkie',
  docs: 'https://github.com/yyx990803/yorkie#readme',
  packages: ['yorkie'],
  manifestKey: 'gitHooks',
  fields: { '*': 'command' },
};
