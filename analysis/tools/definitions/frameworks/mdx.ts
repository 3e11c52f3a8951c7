import type { Tool } from '../../tool.ts';
import { inBundlers } from '../support.ts';

export const mdx: Tool = {
  name: 'mdx',
  title: 'MDX',
  docs: 'https://github.com/mdx-js/mdx-analyzer#plugins',
  packages: ['@mdx-js/*', 'astro', 'mdxlint', 'remark-mdx'],
  *setup(context) {
    // The language server takes its remark plugins from here.
    yield context.modules(context.load('tsconfig.json').get('mdx', 'plugins'));
  },
  hosts: inBundlers('@mdx-js/*', function* (options, context) {
    yield context.modules([options.get('providerImportSource'), options.get('jsxImportSource')], {
      isProduction: true,
    });
  }),
};
