import { absolute } from '../../../project/config-files/data.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

export const vike: Tool = {
  name: 'vike',
  title: 'Vike',
  docs: 'https://vike.dev/config',
  packages: ['vike', 'vite-plugin-ssr'],
  production: [
    `**/+*.{vue,svelte,md,mdx,${SOURCE}}`,
    `**/*.page{,.client,.server,.route}.{vue,${SOURCE}}`,
  ],
  sharedConfig: [`**/+config.${SCRIPT}`],
  *read(config, context) {
    // A setting may point at code, as `import:./Layout.tsx:default`.
    const pointers = rewrite(config.get('*'), (text) => /^import:([^:]+)/.exec(text)?.[1] ?? '');
    yield context.modules(pointers, { isProduction: true });
    const root = context.at(absolute(context.cwd));
    yield root.production([
      config.get('server'),
      config.get('server', 'entry'),
      config.get('photon', 'server'),
    ]);
  },
  commands: { vike: {} },
};
