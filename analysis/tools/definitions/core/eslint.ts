import type { Value } from '../../../project/config-files/value.ts';
import { packageNameOf } from '../../../project/specifier.ts';
import { withPrefix } from '../../naming.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Claims, Command, Context, Options, Tool } from '../../tool.ts';

const PLUGIN: Options = { prefix: 'eslint-plugin' };
const PARSER: Options = { builtin: ['espree'] };
const FORMATTER: Options = {
  // The last of these were part of ESLint until version 9.
  builtin:
    'stylish json json-with-metadata html checkstyle compact jslint-xml junit tap unix visualstudio'.split(
      ' ',
    ),
  prefix: 'eslint-formatter',
};

const command: Command = {
  flags: {
    '-c --config': 'config',
    '--parser': { as: 'module', ...PARSER },
    '--plugin': { as: 'module', ...PLUGIN },
    '-f --format': { as: 'module', ...FORMATTER },
  },
  valued: '--rulesdir',
  *read(args, context) {
    yield context.entry(
      args.get('--rulesdir').map((dir) => ({ ...dir, text: `${dir.text}/*.{js,cjs}` })),
    );
    yield context.implies(args.get('-f --format').map(({ text }) => `eslint-formatter-${text}`));
    if (args.has('--inspect-config')) yield context.implies('@eslint/config-inspector');
  },
};

export const eslint: Tool = {
  name: 'eslint',
  title: 'ESLint',
  docs: 'https://eslint.org/docs/latest/use/configure/',
  packages: ['eslint'],
  config: [`**/eslint.config.${SCRIPT}`, '**/.eslintrc{,.js,.cjs,.json,.yaml,.yml}'],
  manifestKey: 'eslintConfig',
  *read(config, context) {
    // It loads a config that is TypeScript with jiti.
    if (/\.[cm]?ts$/.test(config.file.path)) yield context.implies('jiti');
    const isNamedFlat = config.file.path.includes('eslint.config.') && !context.isNested;
    if (isNamedFlat || config.isArray) yield* readFlat(config, context);
    else yield* readLegacy(config, context);
  },
  commands: { eslint: command, eslint_d: command },
};

/** A flat config imports its plugins, so few names are left as strings. */
function* readFlat(config: Value, context: Context): Claims {
  for (const part of [config, config.get('extends')]) {
    yield* readSettings(part.get('settings'), context);
    yield* readParserOptions(part.get('languageOptions', 'parserOptions'), context);
  }
  // FlatCompat takes the old format.
  const compat = (method: string): Value[] => config.calls('@eslint/eslintrc', method);

  yield* readExtends(
    compat('extends').flatMap((call) => call.arguments()),
    context,
  );
  yield context.modules(
    compat('plugins').flatMap((call) => call.arguments()),
    PLUGIN,
  );
  for (const call of compat('config')) yield* readLegacy(call.argument(), context);
  // The presets of eslint-plugin-import and its kin name the resolver for you.
  if (!config.isKnown) yield context.implies('eslint-import-resolver-*');
}

function* readLegacy(config: Value, context: Context): Claims {
  for (const part of [config, config.get('overrides'), config.get('overrides', 'overrides')]) {
    yield* readExtends([part.get('extends')], context);
    yield context.modules(part.get('plugins'), PLUGIN);
    yield context.modules(part.get('parser'), PARSER);
    yield* readParserOptions(part.get('parserOptions'), context);
    yield* readSettings(part.get('settings'), context);
    // A shared config may have loaded the plugin that a rule belongs to.
    const owners = part
      .get('rules')
      .keys()
      .filter(({ text }) => text.includes('/'));
    yield context.implies(
      owners.flatMap((rule) =>
        withPrefix(rule.text.replace(/\/[^/]*$/, ''), 'eslint-plugin').slice(0, 1),
      ),
    );
  }
}

function* readExtends(lists: Value[], context: Context): Claims {
  for (const name of lists.flatMap((list) => list.strings())) {
    const plugin = /^plugin:(.+)\/[^/]+$/.exec(name.text)?.[1];
    if (plugin) yield context.modules({ ...name, text: plugin }, PLUGIN);
    else yield context.configs(name, { prefix: 'eslint-config', builtin: ['eslint:*'] });
    if (isInstalledConfig(name.text, context)) yield context.implies(pluginsListed(context));
    if (plugin === 'prettier') yield context.implies(['eslint-config-prettier', 'prettier']);
    if (plugin === '@typescript-eslint') yield context.implies('@typescript-eslint/parser');
    if (name.text === 'plugin:import/typescript')
      yield context.implies('eslint-import-resolver-typescript');
  }
}

/** Its plugins are loaded from the project, and which it names can't be seen. */
function isInstalledConfig(name: string, { project }: Context): boolean {
  const names = withPrefix(name, 'eslint-config').flatMap((each) => packageNameOf(each) ?? []);
  const isKnown =
    name.includes(':') || name === 'prettier' || names.some((each) => project.workspaceNamed(each));
  return !isKnown && packageNameOf(name) !== undefined;
}

function pluginsListed({ workspace }: Context): string[] {
  const names = workspace.manifest.dependencies.map(({ name }) => name);
  return names.filter((name) => /eslint-(plugin|import-resolver)|eslint[-/]parser/.test(name));
}

function* readParserOptions(options: Value, context: Context): Claims {
  // Vue's and Svelte's parsers hand scripts to another, or to one for each language.
  yield context.modules(
    [options.get('parser').strings(), options.get('parser', '*').strings()],
    PARSER,
  );
  yield context.delegate('babel', options.get('babelOptions'));
}

function* readSettings(settings: Value, context: Context): Claims {
  for (const plugin of ['import', 'import-x']) {
    const resolver = settings.get(`${plugin}/resolver`);
    const names = [
      resolver.strings(),
      resolver.keys().filter(({ text }) => !/^(name|options|resolver)$/.test(text)),
    ];
    yield context.modules(names, { prefix: 'eslint-import-resolver', builtin: ['node'] });
    yield context.modules(settings.get(`${plugin}/parsers`).keys(), {
      ...PARSER,
      isOptional: true,
    });
    yield context.configs(resolver.get('webpack', 'config').strings(), {
      tool: 'webpack',
      isOptional: true,
    });
  }
}
