// A job names what to look at, not what a webhook said of it. The worker reads the present state
// from GitHub, so a late or repeated delivery does no harm.

export interface RepositoryRef {
  id: number;
  fullName: string;
}

/** A person's request, from a comment or from the button of a check run. */
export interface Request {
  login: string;
  /** Tells this request from others, so that it is answered once. */
  id: string;
}

export type Command =
  | { name: 'recheck' | 'help' }
  | { name: 'fix'; head?: string }
  | { name: 'accept'; reason: string; commentId: number };

export type RepositoryTask =
  /** `notBefore` is the pull request's `updated_at` in the webhook, which the API may lag behind. */
  | { kind: 'review'; pull: number; notBefore?: string }
  | { kind: 'command'; pull: number; command: Command; request: Request }
  /** A re-run that names only its commit, as those of forks do. */
  | { kind: 'rerun'; head: string; branch?: string }
  | { kind: 'merge-group'; head: string; base: string; branch: string }
  | { kind: 'scan' };

export type Task =
  | (RepositoryTask & { repository: RepositoryRef })
  /** Without `repositoryIds`, the whole installation. */
  | { kind: 'forget'; repositoryIds?: number[] };

export type Job = Task & { installationId: number; delivery: string };
export type JobOf<Kind extends Job['kind']> = Extract<Job, { kind: Kind }>;

/** Jobs in one lane run one at a time, whichever workers take them. */
export function laneOf(job: Job): string {
  if (job.kind === 'forget') return `installation ${job.installationId}`;
  if ('pull' in job) return `${job.repository.id} pull ${job.pull}`;
  if ('head' in job) return `${job.repository.id} commit ${job.head}`;
  return `${job.repository.id} default branch`;
}

/** Whether a job does all that an earlier one of its kind and lane would have done. */
export function replacesWaiting({ kind }: Job): boolean {
  return kind !== 'command' && kind !== 'forget';
}
