import { setTimeout } from 'node:timers/promises';
import type { Log } from './log.ts';

/** What a process has started, so that it can stop it all in reverse. */
export class Lifetime {
  readonly #stopping = new AbortController();
  readonly #cleanups: (() => unknown)[] = [];
  readonly signal = this.#stopping.signal;
  readonly log: Log;

  constructor(log: Log) {
    this.log = log;
  }

  onStop(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  /** Runs a chore now and then again after each pause. A failed round only waits for the next. */
  repeat(seconds: number, chore: () => Promise<unknown>): void {
    const { signal, log } = this;
    void (async () => {
      while (!signal.aborted) {
        await chore().catch(
          (err: unknown) => signal.aborted || log.warn({ err }, 'A chore failed'),
        );
        await setTimeout(seconds * 1000, undefined, { signal }).catch(() => {});
      }
    })();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    for (const cleanup of this.#cleanups.toReversed()) {
      await Promise.resolve(cleanup()).catch((err) =>
        this.log.warn({ err }, 'Could not stop cleanly'),
      );
    }
  }
}
