import type { Queryable } from './database.ts';

export interface PullKey {
  repositoryId: number;
  pull: number;
}

export interface Acceptance {
  login: string;
  reason: string;
  fingerprints: string[];
}

interface LastReview {
  /** The commit that the pull request was last told about, and what it was told. */
  head: string | null;
  fingerprints: string[];
  /** The commit whose review was started and not finished. */
  unfinished: string | null;
}

export async function lastReviewOf(db: Queryable, key: PullKey): Promise<LastReview | undefined> {
  const [review] = await db.query<LastReview>(
    `select head, fingerprints, unfinished from deadwood.reviews
     where repository_id = $1 and pull = $2`,
    [key.repositoryId, key.pull],
  );
  return review;
}

export async function setUnfinished(db: Queryable, key: PullKey, head?: string): Promise<void> {
  await db.query(
    `insert into deadwood.reviews (repository_id, pull, unfinished) values ($1, $2, $3)
     on conflict (repository_id, pull) do update set unfinished = $3`,
    [key.repositoryId, key.pull, head ?? null],
  );
}

/** Remembers the findings that a pull request was last shown. */
export async function saveReview(
  db: Queryable,
  { repositoryId, pull }: PullKey,
  head: string,
  fingerprints: string[],
): Promise<void> {
  await db.query(
    `update deadwood.reviews set head = $3, fingerprints = $4::text::jsonb
     where repository_id = $1 and pull = $2`,
    [repositoryId, pull, head, JSON.stringify(fingerprints)],
  );
}

/** Accepts what the pull request was last shown, once for each comment. Gives how many that is. */
export async function saveAcceptance(
  db: Queryable,
  { repositoryId, pull }: PullKey,
  { commentId, login, reason }: { commentId: number; login: string; reason: string },
): Promise<number> {
  const key = [repositoryId, pull, commentId];
  await db.query(
    `insert into deadwood.acceptances (repository_id, pull, comment_id, head, fingerprints, login, reason)
     select $1, $2, $3, head, fingerprints, $4, $5 from deadwood.reviews
     where repository_id = $1 and pull = $2 and fingerprints <> '[]'
     on conflict do nothing`,
    [...key, login, reason],
  );
  const [saved] = await db.query<{ count: number }>(
    `select jsonb_array_length(fingerprints) as count from deadwood.acceptances
     where repository_id = $1 and pull = $2 and comment_id = $3`,
    key,
  );
  return saved?.count ?? 0;
}

export function acceptancesOf(db: Queryable, key: PullKey): Promise<Acceptance[]> {
  return db.query(
    `select login, reason, fingerprints from deadwood.acceptances
     where repository_id = $1 and pull = $2 order by accepted_at`,
    [key.repositoryId, key.pull],
  );
}
