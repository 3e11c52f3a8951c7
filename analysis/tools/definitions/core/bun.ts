import type { Claim } from '../../../project/claims.ts';
import { absolute } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { SOURCE } from '../../patterns.ts';
import { parseArguments } from '../../scripts/arguments.ts';
import { runFile } from '../../scripts/files.ts';
import {
  hasScript,
  isOneOf,
  placesOf,
  runDownloaded,
  runScriptOrBinary,
} from '../../scripts/package-managers.ts';
import type { Command, Context, Tool } from '../../tool.ts';

const TESTS = `**/*{.,_}{test,spec}.${SOURCE}`;
const PRELOAD = '-r --preload --require --import';
const VERBS =
  'a add audit c ci create exec feedback i info init install link outdated patch pm publish remove repl rm unlink update upgrade why';
const VALUED = `--cwd -F --filter -c --config --env-file -e --eval -p --print -d --define -l --loader --port --conditions
  --tsconfig-override --elide-lines`;
const BUILD: Command = {
  valued:
    '--outdir --outfile --target --format -e --external --root --define --packages --entry-naming',
};
const TEST: Command = {
  valued: `${PRELOAD} -t --test-name-pattern --timeout --rerun-each --reporter --reporter-outfile --coverage-reporter --coverage-dir`,
};

export const bun: Tool = {
  name: 'bun',
  title: 'Bun',
  docs: 'https://bun.sh/docs/runtime/bunfig',
  packages: ['bun'],
  config: ['bunfig.toml'],
  files: ['bun.lock', 'bun.lockb'],
  implies: ['@types/bun', 'bun-types'],
  fields: {
    preload: { as: 'module', isProduction: true },
    'test.preload': 'module',
    'serve.static.plugins': 'module',
    'install.security.scanner': 'module',
    jsxImportSource: 'module',
  },
  read: (config, context) =>
    config.get('test').isSet ? [claimTests(context.at(config.get('test', 'root')))] : [],
  *setup(context) {
    // `bun test` needs no script, so tests that are written for it count.
    const { tree } = context.project;
    const tests = context.lists('vitest') || context.lists('jest') ? [] : context.glob(TESTS);
    tree.preload(tests);
    yield context.entry(
      tests.filter((path) => tree.text(path)?.includes('bun:test')).map(absolute),
    );
  },
  commands: {
    bun: {
      subcommands: 'run',
      flags: { [PRELOAD]: 'module' },
      valued: VALUED,
      stopsAtPositional: true,
      read: (args, context) =>
        placesOf(args, '-F --filter', context).map((place) =>
          run(args.positionals, args.subcommand === 'run', place),
        ),
    },
  },
};

function run(words: Text[], isAfterRun: boolean, context: Context): Claim[] {
  const [first, ...rest] = words;
  if (!first) return [];
  const verb = isAfterRun ? '' : first.text;
  if (verb === 'x') return runDownloaded(rest, context);
  if (verb === 'build')
    return context.production(parseArguments(rest, BUILD).positionals, { exports: 'public' });
  if (verb === 'test') {
    const args = parseArguments(rest, TEST);
    // Other words only filter the tests by name.
    const files = args.positionals.filter(({ text }) => isScript(text));
    return [...claimTests(context), ...context.modules(args.get(PRELOAD)), ...context.entry(files)];
  }
  if (isOneOf(VERBS, verb)) return [];
  const isFile =
    !hasScript(context, first.text) &&
    (/[./]/.test(first.text) || context.glob(`${first.text}.${SOURCE}`).length > 0);
  return isFile ? runFile(words, context) : runScriptOrBinary(words, context);
}

function claimTests(context: Context): Claim[] {
  return context.entry(TESTS);
}
