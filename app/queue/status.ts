import type { Queryable } from '../store/database.ts';
import type { Job } from './job.ts';
import { QUEUE } from './queue.ts';

export interface Backlog {
  waiting: number;
  retrying: number;
  running: number;
  /** How long the oldest job that could run has waited. */
  oldestSeconds: number;
}

export interface JobRecord {
  job: Job;
  state: 'created' | 'retry' | 'active' | 'completed' | 'cancelled' | 'failed';
  attempts: number;
  note: string | null;
  createdAt: Date;
  seconds: number | null;
}

export async function backlogOf(db: Queryable): Promise<Backlog> {
  const [backlog] = await db.query<Backlog>(
    `select count(*) filter (where state = 'created') as waiting,
            count(*) filter (where state = 'retry') as retrying,
            count(*) filter (where state = 'active') as running,
            greatest(0, extract(epoch from
              now() - min(start_after) filter (where state < 'active')))::float as "oldestSeconds"
     from pgboss.job where name = $1 and state <= 'active'`,
    [QUEUE],
  );
  return backlog ?? { waiting: 0, retrying: 0, running: 0, oldestSeconds: 0 };
}

export function recentJobs(
  db: Queryable,
  filter: { limit: number; repositoryId?: number; state?: string },
): Promise<JobRecord[]> {
  return db.query(
    `select data as job, state::text, retry_count + 1 as attempts, created_on as "createdAt",
            coalesce(output ->> 'note', output -> 'value' ->> 'message') as note,
            case when state in ('completed', 'failed')
              then extract(epoch from completed_on - started_on)::float end as seconds
     from pgboss.job
     where name = $1 and ($2::bigint is null or (data -> 'repository' ->> 'id')::bigint = $2)
       and ($3::text is null or state::text = $3)
     order by created_on desc limit $4`,
    [QUEUE, filter.repositoryId ?? null, filter.state ?? null, filter.limit],
  );
}
