import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { isRelative } from '../../../project/specifier.ts';
import { rcFiles, SCRIPT, SOURCE } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import type { Claims, Command, Context, Options, Tool } from '../../tool.ts';

const PLUGIN: Options = {
  naming: (name) =>
    /^(@|graphql-codegen-)/.test(name)
      ? [name]
      : [
          `@graphql-codegen/${name}`,
          `@graphql-codegen/${name}-template`,
          `@graphql-codegen/${name}-plugin`,
          `graphql-codegen-${name}`,
          `graphql-codegen-${name}-template`,
          `graphql-codegen-${name}-plugin`,
          `codegen-${name}`,
          name,
        ],
};
const PRESET: Options = {
  naming: (name) =>
    name.startsWith('@')
      ? [name]
      : [
          `@graphql-codegen/${name.replace(/-preset$/, '')}-preset`,
          `@graphql-codegen/${name}`,
          name,
        ],
};
const command: Command = { flags: { '-c --config': 'config', '-r --require': 'module' } };

export const graphqlCodegen: Tool = {
  name: 'graphql-codegen',
  title: 'GraphQL Code Generator',
  docs: 'https://the-guild.dev/graphql/codegen/docs/config-reference/codegen-config',
  packages: ['@graphql-codegen/*', 'graphql-config'],
  // `codegen.ts` is as likely a script of the project's own.
  sharedConfig: [
    `codegen.{json,yml,yaml,${SCRIPT}}`,
    ...rcFiles('codegen'),
    ...rcFiles('graphql'),
    'graphql.config.{json,yml,yaml,toml}',
  ],
  manifestKey: ['codegen', 'graphql'],
  relativeTo: 'cwd',
  *read(config, context) {
    for (const project of [config, ...config.get('projects', '*').flat()]) {
      yield* readSchema(project.get('schema'), context);
      yield* readCodegen(project.or(project.get('extensions', 'codegen')), context);
    }
  },
  commands: {
    'graphql-codegen': command,
    'graphql-codegen-esm': command,
    'graphql-code-generator': command,
    'gql-gen': command,
  },
};

function* readCodegen(config: Value, context: Context): Claims {
  yield context.modules(config.get('require'));
  if (config.get('generates').isSet) yield context.implies('@graphql-codegen/cli');
  yield context.commands(config.get('hooks', '*'), { isOptional: true });
  for (const [path, output] of config.get('generates').entries()) {
    const plugins = output.get('plugins');
    // An output may be a bare list of plugins, each a name or `{ name: options }`.
    const list = plugins.isSet || output.get('preset').isSet || !output.isKnown ? plugins : output;
    for (const name of [...list.strings(), ...list.keys()]) {
      // A plugin of the project's own is often compiled first.
      yield context.modules(name, {
        ...PLUGIN,
        isOptional: isRelative(name.text) || context.isOptional,
      });
    }
    yield context.modules(output.get('preset'), PRESET);
    yield* readSchema(output.get('schema'), context);
    yield context.commands(output.get('hooks', '*'), { isOptional: true });
    yield* readOutput(path, output, context);
  }
}

function* readOutput(path: Text, output: Value, context: Context): Claims {
  const preset = output.get('preset').string ?? '';
  const suffix = output.get('presetConfig', 'extension').string ?? '.generated.ts';
  const beside = preset.includes('near-operation-file') ? `**/*${suffix}` : `**/*.${SOURCE}`;
  // What it writes is in use while the config says so, and so is what that imports.
  yield context.production(filesOrFolders([path], context, beside));
  if (preset === 'client') yield context.implies('@graphql-typed-document-node/core');
}

/** A schema may be built by code, or come through a loader of the project's. */
function* readSchema(schema: Value, context: Context): Claims {
  yield context.entry(schema.strings().filter(({ text }) => isScript(text)));
  yield context.modules(schema.get('*', 'loader'), { isOptional: true });
}
