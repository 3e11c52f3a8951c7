import type { Point } from '../../templates/html/chart.ts';
import type { Filter, FindingRow } from '../../templates/html/findings.ts';
import type { Queryable } from '../store/database.ts';

export const PAGE_SIZE = 50;

export interface Scan {
  commit: string;
  at: string;
  files: number;
  errors: number;
  warnings: number;
  byRule: Record<string, number>;
}

export interface RepositoryRow {
  id: number;
  fullName: string;
  /** The latest. Null until the default branch has been scanned. */
  scan: Scan | null;
}

/** One page of a list, with the length of the whole. */
export type Listed<Row> = (Row & { total: number })[];

export interface Totals {
  repositories: number;
  errors: number;
  warnings: number;
}

export interface AcceptanceRow {
  pull: number;
  login: string;
  reason: string;
  findings: number;
  at: Date;
}

const WITH_LATEST_SCAN = `
  deadwood.repositories r left join lateral (
    select commit, scanned_at as at, files, errors, warnings, by_rule as "byRule"
    from deadwood.scans where repository_id = r.id order by id desc limit 1
  ) scan on true`;
const REPOSITORY = 'r.id, r.full_name as "fullName", to_jsonb(scan) as scan';

export async function totalsOf(db: Queryable): Promise<Totals> {
  const [totals] = await db.query<Totals>(
    `select count(*) as repositories, coalesce(sum(errors), 0) as errors,
            coalesce(sum(warnings), 0) as warnings from ${WITH_LATEST_SCAN}`,
  );
  return totals ?? { repositories: 0, errors: 0, warnings: 0 };
}

export function listRepositories(
  db: Queryable,
  text: string,
  page: number,
): Promise<Listed<RepositoryRow & { trend: number[] }>> {
  return db.query(
    `select id, "fullName", scan, total, array(
       select total from (
         select id, errors + warnings as total from deadwood.scans
         where repository_id = listed.id order by id desc limit 30
       ) recent order by id
     ) as trend
     from (
       select ${REPOSITORY}, count(*) over () as total,
              row_number() over (order by errors desc nulls last, warnings desc, full_name) as rank
       from ${WITH_LATEST_SCAN} where strpos(lower(full_name), lower($1)) > 0
       order by rank limit $2 offset $3
     ) listed order by rank`,
    [text, PAGE_SIZE, (page - 1) * PAGE_SIZE],
  );
}

export async function findRepository(
  db: Queryable,
  id: number,
): Promise<RepositoryRow | undefined> {
  const sql = `select ${REPOSITORY} from ${WITH_LATEST_SCAN} where r.id = $1`;
  return (await db.query<RepositoryRow>(sql, [id]))[0];
}

/** The last year: every scan of the past three days, and before that each day's last. */
export function historyOf(db: Queryable, repositoryId: number): Promise<Point[]> {
  return db.query(
    `select scanned_at as at, errors, warnings from deadwood.scans where id in (
       select max(id) from deadwood.scans
       where repository_id = $1 and scanned_at > now() - interval '1 year'
       group by case when scanned_at > now() - interval '3 days' then scanned_at
                     else date_trunc('day', scanned_at) end
     ) order by id`,
    [repositoryId],
  );
}

export function listFindings(
  db: Queryable,
  repositoryId: number,
  { rule = '', severity = '', text = '' }: Filter,
  page: number,
): Promise<Listed<FindingRow & { since: Date }>> {
  return db.query(
    `select rule, severity, confidence, path, line, message, scanned_at as since,
            count(*) over () as total
     from deadwood.findings f join deadwood.scans s on s.id = first_scan
     where f.repository_id = $1 and fixed_scan is null
       and $2 in ('', rule) and $3 in ('', severity)
       and strpos(lower(path || ' ' || symbol || ' ' || message), lower($4)) > 0
     order by severity, first_scan desc, path, line, fingerprint limit $5 offset $6`,
    [repositoryId, rule, severity, text, PAGE_SIZE, (page - 1) * PAGE_SIZE],
  );
}

export function recentAcceptances(db: Queryable, repositoryId: number): Promise<AcceptanceRow[]> {
  return db.query(
    `select pull, login, reason, jsonb_array_length(fingerprints) as findings, accepted_at as at
     from deadwood.acceptances where repository_id = $1 order by accepted_at desc limit $2`,
    [repositoryId, PAGE_SIZE],
  );
}
