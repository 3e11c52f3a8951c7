import type { Tool } from '../../tool.ts';

export const sveltejsPackage: Tool = {
  name: 'sveltejs-package',
  title: '@sveltejs/package',
  docs: 'https://svelte.dev/docs/kit/packaging',
  packages: ['@sveltejs/package'],
  commands: {
    'svelte-package': {
      flags: { '--tsconfig': { as: 'config', tool: 'typescript' } },
      valued: '-i --input -o --output',
      *read(args, context) {
        const library = context.load('svelte.config.js').get('kit', 'files', 'lib');
        const sourceDir = context.at([args.get('-i --input'), library, 'src/lib']).dir;
        const outDir = context.at([args.get('-o --output'), 'dist']).dir;
        yield context.claim({ kind: 'output', outDir, sourceDir });
      },
    },
  },
};
