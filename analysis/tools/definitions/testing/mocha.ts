import { HOLE } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { SOURCE } from '../../patterns.ts';
import { filesOrFolders, textOfFile } from '../../searching.ts';
import { commaSeparated, rewrite } from '../../texts.ts';
import type { Command, Field, Tool } from '../../tool.ts';

const REPORTER: Field = {
  as: 'module',
  builtin:
    `base doc dot github-actions html json json-stream landing list markdown min nyan progress spec
    tap xunit`.split(/\s+/),
};
const INTERFACE: Field = { as: 'module', builtin: ['bdd', 'tdd', 'qunit', 'exports'] };

const command: Command = {
  flags: {
    '--config': 'config',
    '-r --require --import --loader --experimental-loader': 'module',
    '--file': 'entry',
    '-R --reporter': REPORTER,
    '-u --ui': INTERFACE,
  },
  valued: `-t --timeout -s --slow -g --grep -f --fgrep -j --jobs --retries --extension --ignore --exclude
    -O --reporter-option --reporter-options -n --node-option --watch-files --watch-ignore --spec --package`,
  *read(args, context) {
    const specs = [...args.positionals, ...args.rest, ...args.get('--spec')];
    yield context.entry(filesOrFolders(specs, context));
    const isOpen =
      specs.length === 0 ? args.has('--recursive') : specs.some(({ text }) => text === HOLE);
    if (isOpen) yield context.entry(`test/**/*.${SOURCE}`);
    yield context.modules(preloadsIn(args.get('-n --node-option')));
    if (/multi/.test(args.get('-R --reporter')[0]?.text ?? ''))
      yield context.implies('mocha*reporter');
  },
};

export const mocha: Tool = {
  name: 'mocha',
  title: 'Mocha',
  docs: 'https://mochajs.org/#configuring-mocha-nodejs',
  packages: ['mocha'],
  config: ['.mocharc.{js,cjs,mjs,json,jsonc,yaml,yml}'],
  manifestKey: 'mocha',
  relativeTo: 'cwd',
  fields: {
    extends: 'config',
    require: 'module',
    import: 'module',
    loader: 'module',
    file: 'entry',
    reporter: REPORTER,
    ui: INTERFACE,
  },
  *read(config, context) {
    const specs = config.get('spec').or(config.get('_'));
    const depth = config.get('recursive').isTrue ? '**/' : '';
    yield context.entry(filesOrFolders(specs, context));
    if (specs.needsDefault) yield context.entry(`test/${depth}*.${SOURCE}`);
    yield context.modules(preloadsIn(config.get('node-option').or(config.get('nodeOption'))));
    if (config.get('reporter').string?.includes('multi')) yield context.implies('mocha*reporter');
  },
  *setup(context) {
    // Until version 8, this file held arguments.
    const options = textOfFile(context.path('test/mocha.opts'), context);
    if (options.text)
      yield context.commands(
        rewrite([options], (text) => `mocha ${text.replace(/^#.*|\s/gm, ' ')}`),
      );
  },
  commands: { mocha: command, _mocha: command, 'ts-mocha': command, 'electron-mocha': command },
};

function preloadsIn(nodeOptions: Value | Text[]): Text[] {
  return rewrite(
    commaSeparated(nodeOptions),
    (option) => /^(?:import|require|(?:experimental-)?loader)=(.+)/.exec(option)?.[1],
  );
}
