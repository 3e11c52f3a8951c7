import type { Tool } from '../../tool.ts';
import { readRemarkPlugins } from './remark.ts';

export const mdxlint: Tool = {
  name: 'mdxlint',
  title: 'mdxlint',
  docs: 'https://github.com/remcohaszing/mdxlint#configuration-file',
  packages: ['mdxlint'],
  config: ['**/.mdxlintrc{,.json,.js,.cjs,.mjs,.yaml,.yml}'],
  manifestKey: 'mdxlint',
  read: readRemarkPlugins,
  commands: { mdxlint: { flags: { '-r --rc-path': 'config' } } },
};
