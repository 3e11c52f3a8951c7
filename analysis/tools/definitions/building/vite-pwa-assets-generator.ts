import { SCRIPT } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const vitePwaAssetsGenerator: Tool = {
  name: 'vite-pwa-assets-generator',
  title: 'Vite PWA Assets Generator',
  docs: 'https://vite-pwa-org.netlify.app/assets-generator/cli',
  packages: ['@vite-pwa/assets-generator'],
  config: [`pwa-assets.config.${SCRIPT}`],
  commands: { 'pwa-assets-generator': { flags: { '-c --config': 'config' } } },
};
