import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Contents by path. An object is written as JSON, and `null` deletes the file. */
export type Files = Record<string, string | Buffer | object | null>;

let scratch: string | undefined;

/** A new empty folder, which goes when the process does. */
export function tempDir() {
  if (!scratch) {
    // The test run names a parent that it removes, because its workers end without warning.
    const root = mkdtempSync(join(process.env.DEADWOOD_TEST_TMP ?? tmpdir(), 'deadwood-'));
    process.on('exit', () => rmSync(root, { recursive: true, force: true }));
    scratch = realpathSync(root);
  }
  return mkdtempSync(join(scratch, 'case-'));
}

export function toBytes(content: string | Buffer | object) {
  if (Buffer.isBuffer(content)) return content;
  return Buffer.from(
    typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`,
  );
}

export function writeFiles(dir: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    const target = join(dir, path);
    if (content === null) {
      rmSync(target);
    } else {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, toBytes(content));
    }
  }
  return dir;
}

/** A real git repository on branch `main`, with `files` as its first commit if there are any. */
export function createRepo(files?: Files) {
  const dir = tempDir();
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const git = (...args: string[]) =>
    execFileSync('git', [...identity, '-c', 'commit.gpgSign=false', ...args], {
      cwd: dir,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: Infinity,
    }).trimEnd();
  const commit = (changes: Files, message = 'Change') => {
    writeFiles(dir, changes);
    git('add', '--all');
    git('commit', '--quiet', '--allow-empty', '--message', message);
    return git('rev-parse', 'HEAD');
  };
  git('init', '--quiet', '--initial-branch=main');
  if (files) commit(files, 'Start');
  return { dir, git, commit };
}
