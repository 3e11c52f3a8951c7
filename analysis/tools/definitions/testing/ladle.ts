import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const ladle: Tool = {
  name: 'ladle',
  title: 'Ladle',
  docs: 'https://ladle.dev/docs/config',
  packages: ['@ladle/react'],
  config: ['.ladle/config.{mjs,js,ts}'],
  relativeTo: 'cwd',
  entry: [`.ladle/components.${SOURCE}`],
  fields: {
    stories: { as: 'entry', default: 'src/**/*.stories.{js,jsx,ts,tsx,mdx}' },
    viteConfig: { as: 'config', tool: 'vite' },
  },
  commands: {
    ladle: { flags: { '--stories': 'entry', '--viteConfig': { as: 'config', tool: 'vite' } } },
  },
};
