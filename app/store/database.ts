import type { Db } from 'pg-boss';

export interface Queryable {
  query<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** Several statements, without parameters. */
  script(sql: string): Promise<void>;
}

/** PGlite or PostgreSQL. The same SQL runs on both, and a `bigint` comes back as a number. */
export interface Database extends Queryable {
  /** Whether this process is the only one that can reach it. */
  isEmbedded: boolean;
  forQueue: Db;
  transaction<T>(work: (transaction: Queryable) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Makes other transactions that name the same thing wait until this one ends. */
export async function takeTurn(transaction: Queryable, name: string): Promise<void> {
  await transaction.query('select pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
}
