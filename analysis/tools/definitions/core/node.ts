import { HOLE } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { stringsIn } from '../../../project/json.ts';
import { packageNameOf } from '../../../project/specifier.ts';
import { SCRIPT } from '../../patterns.ts';
import { parseArguments } from '../../scripts/arguments.ts';
import { runFile } from '../../scripts/files.ts';
import { runPackageScripts } from '../../scripts/package-managers.ts';
import type { Claims, Command, Context, Field, Tool } from '../../tool.ts';

/** https://nodejs.org/api/test.html#running-tests-from-the-command-line */
const TESTS = [`**/{*.test,*-test,*_test,test-*,test}.${SCRIPT}`, `**/test/**/*.${SCRIPT}`];

const FLAGS: Record<string, Field> = {
  '-r --require --import --loader --experimental-loader --test-global-setup': 'module',
  '--test-reporter': { as: 'module', builtin: ['spec', 'tap', 'dot', 'junit', 'lcov'] },
};

const VALUED = `-e --eval -p --print -C --conditions --env-file --env-file-if-exists --input-type --run --title
  --watch-path --inspect-port --disable-warning --test-reporter-destination --test-name-pattern --test-skip-pattern
  --test-concurrency --test-timeout --test-shard --test-coverage-include --test-coverage-exclude --max-old-space-size`;

/** A program that takes Node's arguments, and perhaps some of its own. */
export function nodeCommand(own: Command = {}): Command {
  const command: Command = {
    ...own,
    flags: { ...FLAGS, ...own.flags },
    valued: `${VALUED} ${own.valued ?? ''}`,
    stopsAtPositional: true,
    *read(args, context) {
      const code = args.get('-e --eval -p --print');
      if (args.has('--test'))
        yield* readTests(
          parseArguments(args.words, { ...command, stopsAtPositional: false }).positionals,
          context,
        );
      else if (code.length === 0) yield runFile(args.positionals, context);
      yield context.modules(code.flatMap(importsIn), { isOptional: true });
      for (const { text } of args.get('--run')) yield runPackageScripts(text, context, args.rest);
      yield* own.read?.(args, context) ?? [];
    },
  };
  return command;
}

export const node: Tool = {
  name: 'node',
  title: 'Node.js',
  docs: 'https://nodejs.org/api/cli.html',
  isAlwaysOn: true,
  *setup(context) {
    yield* readBrowserslist(context);
    // npm's own default for `start`.
    if (context.has('server.js') && !context.workspace.manifest.scripts.start)
      yield context.production('server.js', { exports: 'public' });
  },
  commands: Object.fromEntries(
    [
      'node',
      'nub',
      'esno',
      'esr',
      'jiti',
      'swc-node',
      'oxnode',
      'sucrase-node',
      'node-dev',
      'electron',
    ].map((name) => [name, nodeCommand()]),
  ),
};

/** No one tool owns this list, and it may extend a package. */
function* readBrowserslist(context: Context): Claims {
  const { fields } = context.workspace.manifest;
  const own = context.project.tree.text(context.path('.browserslistrc')) ?? '';
  const queries = [...stringsIn(fields.browserslist), own].join('\n');
  yield context.implies(
    [...queries.matchAll(/\bextends +(\S+)/g)].map(([, name = '']) => packageNameOf(name)),
  );
}

function* readTests(targets: Text[], context: Context): Claims {
  if (targets.length === 0) yield context.entry(TESTS);
  for (const target of targets) {
    const isFolder =
      !isScript(target.text) && context.project.tree.hasDirectory(context.path(target.text));
    // A list that the shell computes could hold any test.
    if (target.text === HOLE) yield context.entry(TESTS);
    else yield isFolder ? context.at(target).entry(`**/*.${SCRIPT}`) : context.entry(target);
  }
}

function importsIn(code: Text): Text[] {
  const matches = code.text.matchAll(
    /(?:\brequire\(|\bimport\(|\bfrom |\bimport )\s*["'`]([^"'`]+)/g,
  );
  return [...matches].map(([, text = '']) => ({ ...code, text }));
}
