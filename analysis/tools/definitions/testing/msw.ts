import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const msw: Tool = {
  name: 'msw',
  title: 'Mock Service Worker',
  docs: 'https://mswjs.io/docs/best-practices/managing-the-worker',
  packages: ['msw'],
  manifestKey: 'msw',
  ignore: ['**/mockServiceWorker.js'],
  read: (config, context) => [
    context.entry(rewrite(config.get('workerDirectory'), (dir) => `${dir}/mockServiceWorker.js`)),
  ],
};
