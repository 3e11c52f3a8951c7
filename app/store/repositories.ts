import type { Queryable } from './database.ts';

export interface StoredRepository {
  id: number;
  installationId: number;
  fullName: string;
}

/** Follows a rename or a transfer, because the id stays. */
export async function saveRepository(db: Queryable, repository: StoredRepository): Promise<void> {
  await db.query(
    `insert into deadwood.repositories (id, installation_id, full_name) values ($1, $2, $3)
     on conflict (id) do update set installation_id = $2, full_name = $3`,
    [repository.id, repository.installationId, repository.fullName],
  );
}

/** Deletes these repositories, or all of the installation's, with every row that is about them. */
export async function deleteRepositories(
  db: Queryable,
  installationId: number,
  ids: number[] | undefined,
): Promise<number> {
  const deleted = await db.query(
    `delete from deadwood.repositories
     where installation_id = $1 and ($2::bigint[] is null or id = any($2)) returning id`,
    [installationId, ids ?? null],
  );
  return deleted.length;
}

/** Those of `ids` that are not, or no longer, stored. */
export async function unknownRepositories(db: Queryable, ids: number[]): Promise<Set<number>> {
  const rows = await db.query<{ id: number }>(
    'select unnest($1::bigint[]) as id except select id from deadwood.repositories',
    [ids],
  );
  return new Set(rows.map(({ id }) => id));
}
