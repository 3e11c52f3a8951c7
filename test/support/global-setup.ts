import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  const root = mkdtempSync(join(tmpdir(), 'deadwood-tests-'));
  // PostgreSQL runs as another user when the tests run as root.
  chmodSync(root, 0o755);
  process.env.DEADWOOD_TEST_TMP = root;
  return () => rmSync(root, { recursive: true, force: true });
}
