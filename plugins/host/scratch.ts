import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let root: string | undefined;

/** A new folder that only this user can enter, and that lasts as long as the process. */
export function scratchFolder(): string {
  if (root === undefined) {
    const made = (root = realpathSync(mkdtempSync(join(tmpdir(), 'deadwood-plugins-'))));
    process.once('exit', () => rmSync(made, { recursive: true, force: true }));
  }
  return mkdtempSync(join(root, 'plugin-'));
}
