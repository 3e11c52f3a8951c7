import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { sourcesWith } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Command, Context, Tool } from '../../tool.ts';

const DRIVERS = new Map([
  ['postgres', ['pg', 'pg-query-stream']],
  ['cockroachdb', ['pg']],
  ['mysql', ['mysql', 'mysql2']],
  ['mariadb', ['mysql', 'mysql2']],
  ['sqlite', ['sqlite3']],
  ['better-sqlite3', ['better-sqlite3']],
  ['sqljs', ['sql.js']],
  ['mssql', ['mssql']],
  ['oracle', ['oracledb']],
  ['mongodb', ['mongodb']],
]);
const command: Command = { flags: { '-d --dataSource': 'entry' } };

export const typeorm: Tool = {
  name: 'typeorm',
  title: 'TypeORM',
  docs: 'https://typeorm.io/docs/data-source/data-source-options',
  packages: ['typeorm'],
  config: [`ormconfig.{json,yml,yaml,${SCRIPT}}`],
  relativeTo: 'cwd',
  read: readOptions,
  *setup(context) {
    // The type of database often comes from the environment.
    yield context.with({ isProduction: true }).implies([...DRIVERS.values()]);
    for (const source of sourcesWith(
      [/typeorm/i, /\b(entities|migrations|subscribers)\s*:/],
      context,
    )) {
      const given = source.calls('*typeorm').flatMap((call) => call.arguments());
      const options = source.or(...given);
      yield* readOptions(options.or(options.get('useFactory')), context);
    }
  },
  commands: {
    typeorm: command,
    'typeorm-ts-node-commonjs': command,
    'typeorm-ts-node-esm': command,
  },
};

function* readOptions(options: Value, context: Context): Claims {
  const patterns = options
    .get('entities')
    .or(options.get('migrations'), options.get('subscribers'));
  // Patterns are often written for the build.
  const sources = rewrite(patterns, (pattern) =>
    pattern.replace(/^(\.\/)?(dist|build)\/(src\/)?/, 'src/').replace(/\.js$/, '.{js,ts}'),
  );
  yield context.production([patterns, sources]);
}
