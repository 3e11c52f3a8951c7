import type { Tool } from '../../tool.ts';

export const tsd: Tool = {
  name: 'tsd',
  title: 'tsd',
  docs: 'https://github.com/tsdjs/tsd#configuration',
  packages: ['tsd'],
  manifestKey: 'tsd',
  entry: ['**/*.test-d.{ts,tsx}'],
  read: (config, context) => [
    context.at(config.get('directory').string ?? 'test-d').entry('**/*.{ts,tsx}'),
  ],
  commands: { tsd: { flags: { '-f --files -t --typings': 'entry' } } },
};
