import type { Value } from '../../../project/config-files/value.ts';
import { SOURCE } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

const TESTS = [
  '{,src/,source/}test',
  'test-*',
  '**/*.{spec,test}',
  '**/{test,tests,__tests__}/**/*',
];
const HELPERS = [
  '!**/__tests__/**/__{helper,fixture}{,s}__/**',
  '!**/{test,tests}/**/{helper,fixture}{,s}/**',
];

export const ava: Tool = {
  name: 'ava',
  title: 'AVA',
  docs: 'https://github.com/avajs/ava/blob/main/docs/06-configuration.md',
  packages: ['ava'],
  config: ['ava.config.{js,cjs,mjs}'],
  manifestKey: 'ava',
  relativeTo: 'cwd',
  fields: { require: 'module' },
  *read(config, context) {
    const files = config.get('files');
    const patterns = filesOrFolders(files, context);
    const defaults = TESTS.map((pattern) => `${pattern}.${extensionsOf(config)}`);
    const hasOwn = !files.needsDefault && patterns.some(({ text }) => !text.startsWith('!'));
    yield context.entry([patterns, hasOwn ? [] : [defaults, HELPERS], '!**/_[^_]*']);
    yield context.run(['node', config.get('nodeArguments')]);
    if (config.get('typescript').isSet) yield context.implies('@ava/typescript');
    if (config.get('babel').isSet) yield context.implies('@ava/babel');
  },
  commands: {
    ava: {
      flags: { '--config': 'config' },
      subcommands: 'debug reset-cache',
      valued: '-m --match -T --timeout -c --concurrency --node-arguments',
      *read(args, context) {
        yield context.entry(filesOrFolders(args.positionals, context));
        yield context.commands(rewrite(args.get('--node-arguments'), (text) => `node ${text}`));
      },
    },
  },
};

function extensionsOf(config: Value): string {
  const given = config.get('extensions');
  if (config.get('typescript').isSet || !given.isKnown) return SOURCE;
  const names = [...given.strings(), ...given.keys()].map(({ text }) => text);
  return names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '{js,cjs,mjs}');
}
