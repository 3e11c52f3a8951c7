import { cpSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { openEmbedded } from '../../app/store/embedded.ts';
import { tempDir } from './repo.ts';

/** Puts an empty embedded database into a data folder. Making one is slow, so a test run shares it. */
export async function withEmptyDatabase(dataDir = tempDir()) {
  const template = join(process.env.DEADWOOD_TEST_TMP ?? tempDir(), 'empty-database');
  if (!existsSync(template)) {
    const draft = tempDir();
    await (await openEmbedded(draft)).close();
    // Another test file may have been quicker.
    if (!existsSync(template)) renameSync(draft, template);
  }
  cpSync(template, dataDir, { recursive: true });
  return dataDir;
}
