// Builds the Action on the runner. It has nothing installed yet, so it uses Node alone.
// It works on a copy, because with `uses: ./` the Action's folder is the user's own checkout.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NOT_SOURCE = new Set(['.git', '.data', 'node_modules', 'dist', 'test', 'docs', 'bench']);

const source = fileURLToPath(new URL('..', import.meta.url));
const home = join(process.env.RUNNER_TEMP, 'deadwood');
const copy = join(home, 'action');

// The parser is native code, so an install serves only the platform that made it.
const libc = process.report.getReport().header.glibcVersionRuntime ? 'gnu' : 'other';
const lockfile = createHash('sha256').update(readFileSync(join(source, 'package-lock.json')));
const key = `deadwood-install-${process.platform}-${process.arch}-${libc}-${lockfile.digest('hex')}`;

function plan() {
  const project = createHash('sha256')
    .update(process.env.INPUT_DIRECTORY ?? '')
    .digest('hex');
  const outputs = {
    modules: join(copy, 'node_modules'),
    'modules-key': key,
    facts: join(home, 'facts'),
    'facts-key': `deadwood-facts-${project.slice(0, 16)}`,
    entry: join(copy, 'dist/action.js'),
  };
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  appendFileSync(process.env.GITHUB_OUTPUT, lines.join(''));
}

function build() {
  const isSource = (path) =>
    !NOT_SOURCE.has(basename(path)) || path !== join(source, basename(path));
  cpSync(source, copy, { recursive: true, filter: isSource });
  // Written last, so that an install that was cut short is never taken for a whole one.
  const stamp = join(copy, 'node_modules', `.${key}`);
  const options = { cwd: copy, stdio: 'inherit' };
  if (!existsSync(stamp)) {
    execSync('npm ci --omit=dev --include=optional --ignore-scripts --no-audit --no-fund', options);
    writeFileSync(stamp, '');
  }
  execFileSync(process.execPath, ['scripts/build.mjs', '--no-types'], options);
}

({ plan, build })[process.argv[2]]();
