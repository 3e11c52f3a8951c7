import { absolute } from '../../../project/config-files/data.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf, optionsOf } from '../support.ts';

export const payload: Tool = {
  name: 'payload',
  title: 'Payload',
  docs: 'https://payloadcms.com/docs/configuration/overview',
  packages: ['payload'],
  config: [`{,src/}payload.config.${SCRIPT}`],
  implies: ['graphql'],
  *read(config, context) {
    if (!config.isSet) return;
    const root = context.at(absolute(context.cwd));
    const path = absolute(config.file.path);
    yield context.production(path);
    yield context.alias('@payload-config', path);
    const migrations = optionsOf(config, '@payloadcms/db-*').map((options) =>
      options.get('migrationDir'),
    );
    for (const dir of [
      'migrations',
      'src/migrations',
      ...migrations.flatMap((option) => option.strings()),
    ])
      yield root.at(dir).production(`*.${SCRIPT}`);

    const importMap = config.get('admin', 'importMap');
    const generated = [
      '{,src/}app/**/importMap.js',
      '{,src/}payload-{types,generated-schema}.ts',
      importMap.get('importMapFile'),
      config.get('typescript', 'outputFile'),
    ];
    yield root.production(generated);
    yield root.ignore(generated);
    yield root.entry(config.get('bin', 'scriptPath'));
    for (const base of foldersOf(importMap.get('baseDir'), '.', root))
      yield* readComponents(config, base);
  },
  commands: {
    payload: {
      subcommands: 'run',
      *read({ subcommand, positionals: [script] }, context) {
        if (subcommand) yield context.entry(script);
      },
    },
  },
};

/** Admin components are named anywhere in the config, as `/path/to/file#export`. */
function* readComponents(config: Value, base: Context): Claims {
  for (const literal of config.file.literals?.() ?? []) {
    const [, path] = /^(\/[\w./-]+|[@~][\w./-]+)(?:#\w+)?$/.exec(literal.text) ?? [];
    const text = path?.replace(/^\//, './');
    if (text) yield base.modules({ ...literal, text }, { isProduction: true, isOptional: true });
  }
}
