import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const vercelOg: Tool = {
  name: 'vercel-og',
  title: 'Vercel OG',
  docs: 'https://vercel.com/docs/og-image-generation',
  packages: ['@vercel/og'],
  production: [`{,src/}{,pages/}api/og{,/**/*}.${SOURCE}`, `{,src/}app/api/og/**/route.${SOURCE}`],
};
