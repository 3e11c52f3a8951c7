import type { Value } from '../../../project/config-files/value.ts';
import { rcFiles } from '../../patterns.ts';
import { commaSeparated, rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

/** It depends on these itself. */
const BUNDLED = ['commit-analyzer', 'release-notes-generator', 'npm', 'github'].map(
  (name) => `@semantic-release/${name}`,
);
const STEPS =
  'verifyConditions analyzeCommits verifyRelease generateNotes prepare publish addChannel success fail'.split(
    ' ',
  );

export const semanticRelease: Tool = {
  name: 'semantic-release',
  title: 'semantic-release',
  docs: 'https://semantic-release.gitbook.io/semantic-release/usage/configuration',
  packages: ['semantic-release'],
  config: rcFiles('release'),
  manifestKey: 'release',
  relativeTo: 'cwd',
  fields: { extends: 'config' },
  *read(config, context) {
    if (!config.isSet) return;
    yield context.implies(BUNDLED);
    yield* readOptions(config, context);
    for (const plugin of ['plugins', ...STEPS].flatMap((key) => config.get(key).items())) {
      yield context.modules([plugin.at(0).strings(), plugin.get('path')], { builtin: BUNDLED });
      yield* readOptions(plugin.at(1).or(plugin.at(0)), context);
    }
  },
  commands: {
    'semantic-release': {
      valued: '-e --extends -p --plugins',
      *read(args, context) {
        yield context.configs(commaSeparated(args.get('-e --extends')));
        yield context.modules(commaSeparated(args.get('-p --plugins')), { builtin: BUNDLED });
      },
    },
  },
};

function* readOptions(options: Value, context: Context): Claims {
  yield context.implies(rewrite(options.get('preset'), (name) => `conventional-changelog-${name}`));
  yield context.modules([options.get('config'), options.get('releaseRules').strings()], {
    isOptional: true,
  });
  yield context.commands(
    STEPS.map((step) => options.get(`${step}Cmd`)),
    { isOptional: true },
  );
}
