import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, isAbsolute, join, resolve } from 'node:path';

/** Holds a folder for each project, so that nothing is ever written into one. */
export function cacheHome(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'deadwood');
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'deadwood', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'deadwood');
}

export function cacheDirOf(dir: string, { cacheDir }: { cacheDir?: string }): string {
  if (cacheDir) return resolve(cacheDir);
  const root = realpathSync(dir);
  const id = createHash('sha256').update(root).digest('hex').slice(0, 12);
  return join(cacheHome(), `${basename(root).slice(0, 40)}-${id}`);
}
