import { SOURCE } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

const TESTS = [
  `**/{test,tests,__test__,__tests__}/**/*.${SOURCE}`,
  `**/{*.,}{test,tests,spec}.${SOURCE}`,
];

export const tap: Tool = {
  name: 'tap',
  title: 'node-tap',
  docs: 'https://node-tap.org/cli/',
  packages: ['tap'],
  config: ['.taprc'],
  manifestKey: 'tap',
  fields: { extends: 'config', before: 'entry', after: 'entry', 'coverage-map': 'entry' },
  *read(config, context) {
    yield context.entry(
      rewrite(config.get('include'), (text) => text.replace('__EXTENSIONS__', SOURCE)),
    );
    yield context.entry(filesOrFolders(config.get('files'), context));
    if (config.get('include').needsDefault) yield context.entry(TESTS);
    yield context.modules(config.get('plugin'), { builtin: ['!*'], isOptional: true });
    yield context.run(['node', config.get('node-arg')]);
  },
  commands: {
    tap: {
      flags: { '--before --after -M --coverage-map': 'entry' },
      subcommands: 'run report repl replay plugin build config list',
      valued: '-R --reporter -t --timeout -j --jobs --node-arg',
      *read(args, context) {
        yield context.entry(filesOrFolders(args.positionals, context));
        yield context.run(['node', args.get('--node-arg')]);
      },
    },
  },
};
