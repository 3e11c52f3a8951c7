// The first run: Probot's pages register a GitHub App from app.yml, and we keep what GitHub returns.
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { run } from 'probot';
import * as v from 'valibot';
import { parseDocument } from 'yaml';
import { messageOf, UserError } from '../analysis/errors.ts';
import type { Log } from './log.ts';
import { type Credentials, type Environment, readCredentials, type Settings } from './settings.ts';

const MANIFEST = new URL('../app.yml', import.meta.url);
const NAMES = ['APP_ID', 'PRIVATE_KEY', 'PRIVATE_KEY_PATH'];
const SavedSchema = v.pipe(v.string(), v.parseJson(), v.record(v.string(), v.string()));

/** From the environment; else from an earlier set-up; else from one that starts now. */
export async function obtainCredentials(settings: Settings, log: Log): Promise<Credentials> {
  if (NAMES.some((name) => process.env[name])) return readCredentials(process.env);
  const file = join(settings.dataDir, 'credentials.json');
  const saved = await readSaved(file);
  if (saved) return readCredentials(saved);
  if (settings.role !== 'all' || process.env.NODE_ENV === 'production') {
    throw new UserError(
      'APP_ID and PRIVATE_KEY are unset. Set them, or register an App by running "deadwood serve" once without --role or NODE_ENV=production.',
    );
  }
  const granted = await register(settings, log);
  // GitHub hands out the key once, so it is saved before anything else can fail.
  await writeFile(`${file}.new`, JSON.stringify(granted, null, 2), { mode: 0o600 });
  await rename(`${file}.new`, file);
  log.info({ file }, 'The App is registered. Its credentials are saved, and no restart is needed');
  return readCredentials(granted);
}

async function readSaved(file: string): Promise<Environment | undefined> {
  try {
    return v.parse(SavedSchema, await readFile(file, 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    // The parser's own message would quote the file, which holds the key.
    const cause = v.isValiError(error) ? 'it is not a JSON object of strings' : messageOf(error);
    throw new UserError(
      `Could not read ${file} (${cause}). Restore it, or delete it to register anew.`,
    );
  }
}

async function register(settings: Settings, log: Log): Promise<Environment> {
  // Probot reads the manifest from the current folder.
  const [home, stage] = [process.cwd(), join(settings.dataDir, 'setup')];
  await mkdir(stage, { recursive: true });
  await writeFile(join(stage, 'app.yml'), await manifestFor(settings));
  await writeFile(join(stage, 'package.json'), JSON.stringify({ name: 'Deadwood' }));
  process.chdir(stage);
  // Or Probot would download a client and open a public tunnel to this machine.
  process.env.NO_SMEE_SETUP = 'true';
  try {
    return await new Promise((resolve, reject) => {
      const env = { HOST: settings.host, PORT: String(settings.port) };
      const updateEnv = (values: Record<string, unknown>): Record<string, string> => {
        // The browser's redirect to the installation page goes out first.
        setImmediate(() => starting.then((server) => server.stop()).then(done, reject));
        const done = (): void => resolve(credentialsIn(values));
        return {};
      };
      // Its request log would hold the code that is exchanged for the key.
      const starting = run(() => {}, { env, updateEnv, log: log.child({}, { level: 'warn' }) });
      const url = `http://${settings.host}:${settings.port}/probot`;
      starting.then(() => log.info({ url }, 'No App is registered. Open the set-up page'), reject);
    });
  } finally {
    process.chdir(home);
    await rm(stage, { recursive: true });
  }
}

async function manifestFor({ commitsFixes }: Settings): Promise<string> {
  const manifest = parseDocument(await readFile(MANIFEST, 'utf8'));
  if (commitsFixes) manifest.setIn(['default_permissions', 'contents'], 'write');
  return manifest.toString();
}

/** Probot quotes the key for a .env file. */
function credentialsIn({
  APP_ID,
  PRIVATE_KEY,
  WEBHOOK_SECRET,
}: Record<string, unknown>): Environment {
  return {
    APP_ID: String(APP_ID),
    PRIVATE_KEY: String(PRIVATE_KEY).replace(/^"|"$/g, ''),
    WEBHOOK_SECRET: String(WEBHOOK_SECRET ?? ''),
  };
}
