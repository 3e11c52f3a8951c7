import type { Tool } from '../../tool.ts';

export const astroOgCanvas: Tool = {
  name: 'astro-og-canvas',
  title: 'astro-og-canvas',
  docs: 'https://github.com/delucis/astro-og-canvas',
  packages: ['astro-og-canvas'],
  // pnpm users are told to install it beside the integration.
  implies: ['canvaskit-wasm'],
};
