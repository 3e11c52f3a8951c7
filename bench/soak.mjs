// Pushes to many pull requests while workers are killed, the database crashes and GitHub fails,
// and then checks what each pull request shows. Usage: npm run soak [-- DELIVERIES PULLS SEED]
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { startGitHubForApp } from '../test/support/app-github.ts';
import { startPostgres } from '../test/support/app-postgres.ts';
import { AppProcess, until } from '../test/support/app.ts';
import { pullRequestEvent } from '../test/support/github/events.ts';
import { SHOP, unused } from '../test/support/app-shop.ts';

const [DELIVERIES = 500, PULLS = 50, SEED = 1] = process.argv.slice(2).map(Number);
const FAILURE_RATE = 0.05;
const MAX_P99_MS = 250;

/** Park and Miller's generator. Timing still varies, so a seed fixes the pushes and no more. */
function generator(seed) {
  let state = (seed * 1_234_567) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

const [random, chaos] = [generator(SEED), generator(SEED + 1)];
const pick = (items, draw = random) => items[Math.floor(draw() * items.length)];
const tally = { kills: 0, calls: 0, failedCalls: 0 };

/** Half of the failures come after the request has taken effect. */
function failAtRandom(github) {
  github.faults.apply = async (_, handle) => {
    tally.calls++;
    if (chaos() >= FAILURE_RATE) return handle();
    tally.failedCalls++;
    if (chaos() < 0.5) await handle();
    return { status: pick([0, 500, 502, 503], chaos), body: { message: 'Server Error' } };
  };
}

async function killAtRandom(workers, signal) {
  while (await sleep(5000 + chaos() * 20_000, true, { signal }).catch(() => false)) {
    const worker = pick(workers, chaos);
    await worker.stop('SIGKILL');
    tally.kills++;
    await worker.spawn();
  }
}

/** Each pull request keeps one finding until its last push, so that each is owed a summary. */
function nextPush(pull, names) {
  const extra = ['rebate', 'bonus', 'coupon'].filter(() => random() < 0.4);
  names.set(pull, random() < 0.25 && pull.comments.length > 0 ? [] : ['first', ...extra]);
  pull.push({ ...unused(...names.get(pull)), 'push.txt': String(random()) });
}

function faultsOf(pull, names) {
  const { check, comments, reviewComments, repository } = pull;
  const threads = reviewComments.filter(({ body }) => body.includes('state=open'));
  const fingerprints = threads.flatMap(({ body }) => /findings=([\w.]+)/.exec(body)[1].split('.'));
  const isOpen = (run) => run.external_id === `pull/${pull.number}` && run.status !== 'completed';
  return [
    check?.conclusion !== (names.length > 0 ? 'failure' : 'success') &&
      `check ${check?.conclusion}`,
    !names.every((name) => check?.output.summary?.includes(name)) && 'a check without its findings',
    comments.length !== 1 && `${comments.length} summaries`,
    !comments[0]?.body.includes(pull.head.slice(0, 7)) && 'a summary of another commit',
    new Set(fingerprints).size < fingerprints.length && 'a duplicate comment',
    fingerprints.length !== names.length && `comments on ${fingerprints.length} of ${names.length}`,
    repository.checks.some(isOpen) && 'a check left open',
  ].filter(Boolean);
}

function percentilesOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return { p50: at(0.5), p99: at(0.99), max: at(1) };
}

const github = await startGitHubForApp();
const postgres = await startPostgres({ isDurable: true });
const env = { ...github.app.environment, DATABASE_URL: postgres.url, DEADWOOD_CONCURRENCY: '2' };
const web = await new AppProcess(env, { role: 'web' }).start();
const workers = [1, 2].map(() => new AppProcess(env, { role: 'worker' }));
await Promise.all(workers.map((worker) => worker.start()));
const stopwatch = new Worker('./bench/soak-stopwatch.mjs', {
  workerData: `${web.url}/api/github/webhooks`,
});
github.app.webhookUrl = `http://127.0.0.1:${(await once(stopwatch, 'message'))[0]}`;
const answerMs = [];
stopwatch.on('message', (ms) => answerMs.push(ms)).unref();
const shops = [1, 2, 3, 4, 5].map((id) =>
  github.addRepository(`owner-${id}/shop`, SHOP, { installationId: id }),
);
const pulls = Array.from({ length: PULLS }, (_, i) =>
  shops[i % shops.length].openPull(unused('first')),
);
const names = new Map(pulls.map((pull) => [pull, ['first']]));

failAtRandom(github);
const calm = new AbortController();
const killing = killAtRandom(workers, calm.signal);
const startedAt = Date.now();
let refused = 0;
let restarting;
for (let sent = 0; sent < DELIVERIES; sent++) {
  if (sent === DELIVERIES >> 1)
    restarting = postgres
      .stop()
      .then(() => sleep(3000))
      .then(postgres.start);
  const pull = pulls[sent] ?? pick(pulls);
  if (sent >= PULLS) nextPush(pull, names);
  const event = pullRequestEvent(pull, sent < PULLS ? 'opened' : 'synchronize');
  if ((await github.app.deliver('pull_request', event)).status !== 'OK') refused++;
  await sleep(random() * 600);
}
calm.abort();
await Promise.all([killing, restarting]);
const sentAt = Date.now();

// The App asks for refused deliveries by itself, within five minutes.
const arrived = () =>
  new Set(github.app.deliveries.filter((one) => one.status === 'OK').map((one) => one.guid));
await until(() => arrived().size === DELIVERIES, 'the redeliveries', 900);
await web.idle(900);
const { rows: jobs } = await postgres.query(
  'select state, count(*) from pgboss.job group by state',
);
await Promise.all([web, ...workers].map((one) => one.stop()));
await postgres.close();
github.close();

const wrong = pulls.flatMap((pull) =>
  faultsOf(pull, names.get(pull)).map(
    (fault) => `${pull.repository.fullName}#${pull.number}: ${fault}`,
  ),
);
console.log({
  deliveries: { sent: DELIVERIES, refused, seconds: Math.round((sentAt - startedAt) / 1000) },
  settledAfterSeconds: Math.round((Date.now() - sentAt) / 1000),
  ...tally,
  jobs: Object.fromEntries(jobs.map(({ state, count }) => [state, Number(count)])),
  answerMs: percentilesOf(answerMs),
  wrong: [...wrong, ...github.violations],
});
process.exitCode =
  wrong.length + github.violations.length > 0 || percentilesOf(answerMs).p99 >= MAX_P99_MS ? 1 : 0;
