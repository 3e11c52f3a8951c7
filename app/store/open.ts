import type { Log } from '../log.ts';
import type { Settings } from '../settings.ts';
import type { Database } from './database.ts';
import { migrate } from './migrations.ts';

/** The database that the settings name, at the newest schema. */
export async function openDatabase(settings: Settings, log: Log): Promise<Database> {
  const database = settings.databaseUrl
    ? await (await import('./postgres.ts')).connectPostgres(settings.databaseUrl, log)
    : await (await import('./embedded.ts')).openEmbedded(settings.dataDir);
  try {
    await migrate(database);
  } catch (error) {
    await database.close();
    throw error;
  }
  return database;
}
