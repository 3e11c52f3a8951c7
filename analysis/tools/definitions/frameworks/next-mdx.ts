import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';
import { optionsOf } from '../support.ts';

export const nextMdx: Tool = {
  name: 'next-mdx',
  title: 'Next.js MDX',
  docs: 'https://nextjs.org/docs/app/guides/mdx',
  packages: ['@next/mdx'],
  production: [`{,src/}mdx-components.${SOURCE}`],
  exports: ['useMDXComponents'],
  hosts: {
    *next(config, context) {
      // Turbopack takes plugins by name.
      for (const options of optionsOf(config, '@next/mdx', 'default')) {
        const lists = ['remarkPlugins', 'rehypePlugins', 'recmaPlugins'];
        yield context.modules(lists.map((key) => options.get('options', key)));
      }
    },
  },
};
