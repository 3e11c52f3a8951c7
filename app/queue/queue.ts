// pg-boss claims, retries and expires jobs. What it has no call for is plain SQL on its job table.
import { createHash } from 'node:crypto';
import { type JobAttempt, PgBoss } from 'pg-boss';
import type { Log } from '../log.ts';
import type { QueueSettings } from '../settings.ts';
import { type Database, type Queryable, takeTurn } from '../store/database.ts';
import { type Job, laneOf, replacesWaiting } from './job.ts';

export const QUEUE = 'deadwood';
const HOUR = 3600;
// After its last attempt a job only reports its failure, which is retried too while GitHub is down.
const REPORT_ATTEMPTS = 24;

export class Queue {
  readonly boss: PgBoss;
  /** Short where other processes add jobs, since those can't call `onAdded`. */
  readonly pollSeconds: number;
  /** Called when this process has stored a job. */
  onAdded: () => void = () => {};
  readonly #database: Database;
  readonly #settings: QueueSettings;

  constructor(database: Database, settings: QueueSettings, log: Log) {
    this.#database = database;
    this.#settings = settings;
    this.pollSeconds = database.isEmbedded ? 2 : 0.5;
    // These passes find the jobs of another worker that has died.
    const watchSeconds = database.isEmbedded ? 60 : 5;
    this.boss = new PgBoss({
      db: database.forQueue,
      backend: database.isEmbedded ? 'pglite' : 'postgres',
      schedule: false,
      superviseIntervalSeconds: watchSeconds,
      monitorIntervalSeconds: watchSeconds,
      maintenanceIntervalSeconds: HOUR,
    });
    this.boss.on('error', (err) => log.warn({ err }, 'The queue met a fault, and will try again'));
  }

  async start(): Promise<void> {
    await this.boss.start();
    await this.boss.createQueue(QUEUE, {
      policy: 'singleton',
      heartbeatSeconds: 20,
      expireInSeconds: 4 * HOUR,
      // Longer than GitHub redelivers, so that a repeat is still recognised.
      deleteAfterSeconds: 8 * 24 * HOUR,
    });
    // Nobody else can be running these, so there is no need to wait for their heartbeats to stop.
    if (this.#database.isEmbedded) {
      await this.#database.query(
        `update pgboss.job set state = 'retry', start_after = now()
         where name = $1 and state = 'active'`,
        [QUEUE],
      );
    }
  }

  /** Stores the jobs, all or none, and gives how many were new. They are durable once it returns. */
  async add(jobs: readonly Job[]): Promise<number> {
    if (jobs.length === 0) return 0;
    const added = await this.#database.transaction(async (transaction) => {
      let count = 0;
      for (const job of jobs) count += Number(await this.#insert(transaction, job));
      return count;
    });
    if (added > 0) this.onAdded();
    return added;
  }

  /** Returns a running job to the queue, without counting its attempt. */
  async putBack({ id, retryCount }: JobAttempt, seconds: number): Promise<void> {
    await this.#database.query(
      `update pgboss.job
       set state = 'retry', started_on = null, start_after = now() + make_interval(secs => $4)
       where name = $1 and id = $2 and retry_count = $3 and state = 'active'`,
      [QUEUE, id, retryCount, seconds],
    );
  }

  /** Deletes the records of these repositories' jobs, or all jobs of the installation. */
  async forget(installationId: number, repositoryIds: number[] | undefined): Promise<void> {
    // A repository may have been added again, and then its waiting jobs are wanted.
    await this.#database.query(
      `delete from pgboss.job
       where name = $1 and group_id = $2 and data ->> 'kind' <> 'forget' and ($3::bigint[] is null
         or (state > 'active' and (data -> 'repository' ->> 'id')::bigint = any($3)))`,
      [QUEUE, String(installationId), repositoryIds ?? null],
    );
  }

  async #insert(transaction: Queryable, job: Job): Promise<boolean> {
    const lane = laneOf(job);
    const id = idOf(job.delivery, lane);
    await takeTurn(transaction, `installation ${job.installationId}`);
    if (await isRepeat(transaction, id)) return false;
    const inherited = replacesWaiting(job) ? await cancelWaiting(transaction, job) : undefined;
    await this.boss.send(QUEUE, job, {
      id,
      singletonKey: lane,
      group: { id: String(job.installationId) },
      priority: inherited ?? (await fairPriority(transaction, job.installationId)),
      retryLimit: this.#settings.attempts + REPORT_ATTEMPTS,
      retryDelay: this.#settings.retrySeconds,
      retryBackoff: true,
      retryDelayMax: 600,
      db: { executeSql: async (sql, values) => ({ rows: await transaction.query(sql, values) }) },
    });
    return true;
  }
}

/** A redelivery keeps its delivery id, so it gets the same job id. */
function idOf(delivery: string, lane: string): string {
  const hex = createHash('sha256').update(`${delivery}\0${lane}`).digest('hex');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
}

/** A job that failed makes way, so that redelivering its webhook by hand runs it again. */
async function isRepeat(transaction: Queryable, id: string): Promise<boolean> {
  const standing = await transaction.query(
    `with failed as (delete from pgboss.job where name = $1 and id = $2 and state = 'failed')
     select from pgboss.job where name = $1 and id = $2 and state <> 'failed'`,
    [QUEUE, id],
  );
  return standing.length > 0;
}

/** Gives the place in line of what it cancelled, so that frequent pushes don't lose theirs. */
async function cancelWaiting(transaction: Queryable, job: Job): Promise<number | undefined> {
  const [cancelled] = await transaction.query<{ priority: number | null }>(
    `with cancelled as (
       update pgboss.job set state = 'cancelled', completed_on = now()
       where name = $1 and state < 'active' and not blocked
         and singleton_key = $2 and data ->> 'kind' = $3
       returning priority
     ) select max(priority) as priority from cancelled`,
    [QUEUE, laneOf(job), job.kind],
  );
  return cancelled?.priority ?? undefined;
}

/**
 * Installations take turns. Priorities count rounds downward: a job joins the round after its
 * installation's last waiting one, or the round now being served if none waits.
 */
async function fairPriority(transaction: Queryable, installationId: number): Promise<number> {
  const [next] = await transaction.query<{ priority: number | null }>(
    `select coalesce(min(priority) filter (where group_id = $2) - 1, max(priority)) as priority
     from pgboss.job where name = $1 and state = 'created' and not blocked`,
    [QUEUE, String(installationId)],
  );
  return next?.priority ?? 0;
}
