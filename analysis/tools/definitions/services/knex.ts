import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { filesOrFolders, sourcesWith } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

const DRIVERS = new Map([
  ['postgres', 'pg'],
  ['postgresql', 'pg'],
  ['pgnative', 'pg-native'],
  ['cockroachdb', 'pg'],
  ['redshift', 'pg'],
  ['sqlite', 'sqlite3'],
  ['mssql', 'tedious'],
]);

export const knex: Tool = {
  name: 'knex',
  title: 'Knex',
  docs: 'https://knexjs.org/guide/migrations.html#knexfile-js',
  packages: ['knex'],
  config: [`knexfile.${SCRIPT}`],
  read: (config, context) => readSettings(config.or(config.get('*')), context),
  *setup(context) {
    // Settings that code hands it can come from anywhere, so any driver may be meant.
    const shipped = context.with({ isProduction: true });
    for (const file of sourcesWith([/\bclient['"]?\s*:/, /knex/i], context))
      yield shipped.implies(rewrite(file.file.literals?.() ?? [], driverOf));
  },
  commands: {
    knex: {
      flags: { '--knexfile': 'config' },
      valued: '--migrations-directory --client',
      read: (args, context) => [
        context.entry(filesOrFolders(args.get('--migrations-directory'), context)),
        context.implies(rewrite(args.get('--client'), driverOf)),
      ],
    },
  },
};

function driverOf(client: string): string | undefined {
  return /^(pg|mysql2?|(better-)?sqlite3|oracledb)$/.test(client) ? client : DRIVERS.get(client);
}

function* readSettings(settings: Value, context: Context): Claims {
  yield context.with({ isProduction: true }).implies(rewrite(settings.get('client'), driverOf));
  for (const kind of ['migrations', 'seeds']) {
    yield context.entry([
      filesOrFolders(settings.get(kind, 'directory'), context),
      `${kind}/**/*.${SOURCE}`,
      settings.get(kind, 'stub'),
    ]);
  }
}
