// node bench/sample.mjs REPOSITORY [SEED]: 30 random findings about dead code and dependencies,
// each with the lines that spell its name, for a reader to label.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { deadwood } from './command.mjs';

const [dir, seed = '1'] = process.argv.slice(2);
const { findings } = deadwood(['scan', dir, '--exclude', 'duplicate-code,complex-function']);
const rankOf = ({ fingerprint }) =>
  createHash('sha1')
    .update(seed + fingerprint)
    .digest('hex');

function nameOf({ path, symbol }) {
  if (symbol !== '' && symbol !== 'default') return symbol.replace(/^[\w$]+\./, '');
  const [stem] = basename(path).split('.');
  return stem === 'index' ? basename(dirname(path)) : stem;
}

for (const finding of findings
  .toSorted((a, b) => rankOf(a).localeCompare(rankOf(b)))
  .slice(0, 30)) {
  const { rule, path, line, message } = finding;
  const args = ['grep', '-nIwF', '-e', nameOf(finding), '--', ':!*lock*', ':!*.md', `:!${path}`];
  const lines = spawnSync('git', args, { cwd: dir, encoding: 'utf8', maxBuffer: Infinity })
    .stdout.split('\n')
    .slice(0, -1);
  console.log(`${rule} ${path}:${line} ${message} (${lines.length} lines elsewhere)`);
  for (const text of lines.slice(0, 4))
    console.log(`    ${text.replace(/\s+/g, ' ').slice(0, 170)}`);
}
