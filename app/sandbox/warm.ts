// What a process keeps from one job to the next.
import { existsSync } from 'node:fs';
import { FactCache } from '../../analysis/languages/cache.ts';
import type { RunOptions } from '../../review/options.ts';

const MAX_REPOSITORIES = 3;

/** The one that was used last comes last. */
const caches = new Map<string, FactCache>();

/** The options, with the repository's cache as the last job on it left it in memory. */
export function warmed<Options extends RunOptions>(options: Options): Options {
  const { cacheDir } = options;
  if (cacheDir === undefined) return options;
  // A folder that was cleared must be filled again, for other processes.
  const kept = existsSync(cacheDir) ? caches.get(cacheDir) : undefined;
  const cache = kept?.startRun() ?? new FactCache(cacheDir);
  caches.delete(cacheDir);
  caches.set(cacheDir, cache);
  for (const stale of [...caches.keys()].slice(0, -MAX_REPOSITORIES)) caches.delete(stale);
  return { ...options, cache };
}
