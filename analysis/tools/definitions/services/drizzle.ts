import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

/** Drizzle Kit connects with the first of a dialect's drivers that is installed. */
const DRIVERS = new Map([
  [
    'postgresql',
    ['pg', 'postgres', '@vercel/postgres', '@neondatabase/serverless', '@electric-sql/pglite'],
  ],
  ['mysql', ['mysql2', '@planetscale/database']],
  ['singlestore', ['mysql2']],
  ['sqlite', ['better-sqlite3', '@libsql/client']],
  ['turso', ['@libsql/client']],
]);

export const drizzle: Tool = {
  name: 'drizzle',
  title: 'Drizzle',
  docs: 'https://orm.drizzle.team/docs/drizzle-config-file',
  packages: ['drizzle-kit'],
  config: [`drizzle.config.{json,${SCRIPT}}`],
  relativeTo: 'cwd',
  *read(config, context) {
    yield context.entry(filesOrFolders(config.get('schema'), context));
    yield context.implies(rewrite(config.get('dialect'), (dialect) => DRIVERS.get(dialect)));
    // `drizzle-kit pull` writes the first two, and `generate` the third for Expo.
    if (config.isSet)
      yield context
        .at(config.get('out').string ?? 'drizzle')
        .entry('{schema.ts,relations.ts,migrations.js}');
  },
  commands: { 'drizzle-kit': { flags: { '--config': 'config', '--schema': 'entry' } } },
};
