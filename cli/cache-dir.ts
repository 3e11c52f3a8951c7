import { createHash } from 'node:crypto';
import { readdirSync, realpathSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isFolder } from './files.ts';

const FOLDERS = ['facts', 'answers', 'reports'];
// A pack of any release, a service's answer, a report, or a file that a killed process left half written.
const CACHE_FILE = /^(.+-[\da-f]{40}\.pack|[\da-f]{64}\.gz|[\da-f]{16}\.json|[\da-f-]{36}\.tmp)$/;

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

export function allCacheDirs(): string[] {
  return entriesOf(cacheHome());
}

export function sizeOfCache(dir: string): number {
  const sizes = ownFiles(dir).map((file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0);
}

/** `--cache-dir` may name any folder, so only what Deadwood wrote there goes. */
export function clearCache(dir: string): void {
  for (const file of ownFiles(dir)) rmSync(file, { force: true });
  const ownFolders = [
    ...FOLDERS.map((name) => join(dir, name)),
    ...(dirname(dir) === cacheHome() ? [dir] : []),
  ];
  for (const folder of ownFolders) {
    if (isFolder(folder) && entriesOf(folder).length === 0) rmdirSync(folder);
  }
}

function ownFiles(dir: string): string[] {
  return FOLDERS.flatMap((name) => entriesOf(join(dir, name))).filter((file) =>
    CACHE_FILE.test(basename(file)),
  );
}

function entriesOf(dir: string): string[] {
  return isFolder(dir) ? readdirSync(dir).map((name) => join(dir, name)) : [];
}
