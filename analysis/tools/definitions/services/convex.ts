import { SOURCE } from '../../patterns.ts';
import type { Tool } from '../../tool.ts';

export const convex: Tool = {
  name: 'convex',
  title: 'Convex',
  docs: 'https://docs.convex.dev/production/project-configuration',
  packages: ['convex'],
  config: ['convex.json'],
  *read(config, context) {
    const functions = context.at(config.get('functions').string ?? 'convex');
    // Each file is a module of the API, which clients call by name.
    yield functions.production([`**/*.${SOURCE}`, '!**/*.{test,spec}.*']);
    yield functions.ignore('_generated/**');
    yield context.implies(
      config
        .get('node', 'externalPackages')
        .strings()
        .filter(({ text }) => text !== '*'),
    );
  },
};
