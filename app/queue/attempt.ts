// What passes between the queue and the code that does its jobs.
import type { Log } from '../log.ts';
import type { Job } from './job.ts';

/** One run of a job. */
export interface Attempt {
  /** From 1. */
  number: number;
  log: Log;
  /** Fires when the job is no longer this worker's, which must then write nothing more. */
  signal: AbortSignal;
}

export interface Handler {
  /** Gives a few words on what came of it. Any error not named below is retried, with back-off. */
  run(job: Job, attempt: Attempt): Promise<string>;
  /** Tells whoever waits for the job that it won't be done. */
  giveUp(job: Job, attempt: Attempt, cause: string): Promise<void>;
}

/** A failure that another attempt would only repeat. */
export class FinalError extends Error {}

/** The job can't go on for a while, and should not hold a worker in the meantime. */
export class Postponement extends Error {
  readonly seconds: number;

  constructor(message: string, seconds: number) {
    super(message);
    this.seconds = seconds;
  }
}
