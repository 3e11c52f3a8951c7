// What a job costs the App: a clone's last commits go through it as pull requests. Linux only.
// Usage: node scripts/run.mjs bench/soak-sizing.mjs CLONE...
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { startGitHubForApp } from '../test/support/app-github.ts';
import { AppProcess, until } from '../test/support/app.ts';
import { pullRequestEvent } from '../test/support/github/events.ts';

const REVIEWS = 6;
const proc = (pid, file) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
const childrenOf = (pid) => proc(pid, `task/${pid}/children`).split(' ').filter(Boolean);
const peakOf = (pid) => Math.round(/VmHWM:\s*(\d+)/.exec(proc(pid, 'status'))[1] / 1024);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Of a process and all below it, whether they have ended or not. */
function cpuSecondsOf(pid) {
  const ticks = proc(pid, 'stat').split(') ')[1].split(' ').slice(11, 15).map(Number);
  return [...ticks.map((n) => n / 100), ...childrenOf(pid).map(cpuSecondsOf)].reduce(
    (a, b) => a + b,
  );
}

async function review(pull) {
  const [cpu, calls] = [cpuSecondsOf(app.pid), github.requests.length];
  const { guid } = await github.app.deliver('pull_request', pullRequestEvent(pull));
  const ended = () => app.log.find((line) => line.delivery === guid && line.outcome);
  const { outcome, note } = await until(ended, 'the review', 600);
  if (outcome !== 'done') throw new Error(note);
  return { cpu: cpuSecondsOf(app.pid) - cpu, calls: github.requests.length - calls };
}

async function measure(clone) {
  const repository = github.addRepository(`acme/${basename(clone)}`, {});
  repository.git(
    'fetch',
    '--quiet',
    `--depth=${REVIEWS + 1}`,
    `file://${resolve(clone)}`,
    'HEAD:source',
  );
  const costs = [];
  for (let back = REVIEWS; back > 0; back--) {
    repository.git('branch', '--force', `base-${back}`, `source~${back}`);
    const pull = repository.openPull({}, { base: `base-${back}` });
    pull.push({}, `source~${back - 1}`);
    costs.push(await review(pull));
  }
  const [first, ...later] = costs;
  const folder = join(app.dataDir, 'repository-cache', `${repository.id}-0`);
  return {
    repository: basename(clone),
    files: repository.git('ls-tree', '-r', 'source').split('\n').length,
    firstCpuSeconds: first.cpu.toFixed(1),
    laterCpuSeconds: median(later.map(({ cpu }) => cpu)).toFixed(1),
    apiCalls: median(later.map(({ calls }) => calls)),
    diskMb: Number.parseInt(execFileSync('du', ['-sm', folder])),
    analysisMb: Math.max(...childrenOf(app.pid).map(peakOf)),
  };
}

const github = await startGitHubForApp();
const app = await new AppProcess({ ...github.app.environment, DEADWOOD_CONCURRENCY: '1' }).start();
github.app.webhookUrl = `${app.url}/api/github/webhooks`;
const rows = [];
for (const clone of process.argv.slice(2)) rows.push(await measure(clone));
console.table(rows);

await app.stop('SIGKILL');
const killedAt = Date.now();
await app.start();
const restart = { seconds: (Date.now() - killedAt) / 1000, cpuSeconds: cpuSecondsOf(app.pid) };
console.log({ restart, serverMb: peakOf(app.pid) });
await app.stop();
github.close();
