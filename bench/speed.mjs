// npm run bench -- [--peers DIR] [--runs N] [--no-growth] [REPOSITORY…]
// docs/performance.md has the method. Each repository is cloned, so the peers leave nothing in it.
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { Sandbox } from '../app/sandbox/sandbox.ts';
import { git, scratch } from './command.mjs';
import { generate, SHAPES } from './monorepo.mjs';
import { compare, timeCommand } from './stopwatch.mjs';

const DEADWOOD = [process.execPath, resolve('dist/cli.js')];
const LIMITS = { seconds: 600, megabytes: 4096, files: 1e6, depth: 100, fileMegabytes: 100 };
const RATIOS = {
  'deadwood review': ['fallow audit', 0.6],
  'App worker': ['fallow audit', 0.25],
  'deadwood scan': ['fallow', 1],
};

const { values: flags, positionals: repositories } = parseArgs({
  allowPositionals: true,
  options: {
    peers: { type: 'string' },
    runs: { type: 'string', default: '5' },
    'no-growth': { type: 'boolean' },
  },
});
const runs = Number(flags.runs);
const typedPath = (path) => resolve(process.env.INIT_CWD ?? '.', path);

function peerCases(dir) {
  if (!flags.peers) return {};
  const modules = join(typedPath(flags.peers), 'node_modules');
  const fallow = join(modules, '.bin/fallow');
  // That command is a launcher in Node. This is the program that it starts.
  const platforms = join(modules, '@fallow-cli');
  const bare = join(platforms, readdirSync(platforms)[0], 'fallow');
  const knip = [join(modules, '.bin/knip')];
  return {
    'fallow audit': () => timeCommand([fallow, 'audit', '--base', 'HEAD~3'], dir),
    fallow: () => timeCommand([fallow, '--no-cache'], dir),
    'fallow audit, bare': () => timeCommand([bare, 'audit', '--base', 'HEAD~3'], dir),
    'fallow, bare': () => timeCommand([bare, '--no-cache'], dir),
    ...(existsSync(knip[0]) && runsAtAll(knip, dir) && { knip: () => timeCommand(knip, dir) }),
  };
}

function runsAtAll(command, dir) {
  try {
    return timeCommand(command, dir);
  } catch {
    console.log(`${basename(command[0])} can't run here with nothing installed.`);
    return false;
  }
}

/** Gives a cache folder, each time a new one, that knows the base and nothing later. */
function cachesOfBase(dir) {
  const known = `${dir}.base`;
  timeCommand([...DEADWOOD, 'scan', '--ref', 'HEAD~3', '--cache-dir', known], dir);
  let count = 0;
  return () => {
    rmSync(`${known}.${count}`, { recursive: true, force: true });
    cpSync(known, `${known}.${++count}`, { recursive: true });
    return `${known}.${count}`;
  };
}

/** The worker's last job was the push that made the base. It has never seen the head's blobs. */
async function timeWorker(sandbox, dir, cacheDir) {
  const [base, head] = ['HEAD~3', 'HEAD'].map((revision) => git(dir, 'rev-parse', revision));
  const { signal } = new AbortController();
  await sandbox.run('scan', { dir, cacheDir, ref: base, extras: ['lineHashes'] }, signal);
  const start = performance.now();
  const extras = ['lineHashes'];
  await sandbox.run('review', { dir, cacheDir, base, head, isMergeBase: true, extras }, signal);
  return { seconds: (performance.now() - start) / 1000, megabytes: NaN };
}

async function benchRepository(source) {
  const dir = join(scratch, basename(source));
  git(scratch, 'clone', '--quiet', source, dir);
  console.log(`\n${basename(source)} at ${git(dir, 'rev-parse', '--short', 'HEAD')}`);
  const freshCache = cachesOfBase(dir);
  const sandbox = new Sandbox(pathToFileURL('dist/sandbox.js'), LIMITS);
  const review = [...DEADWOOD, 'review', '--base', 'HEAD~3', '--head', 'HEAD', '--cache-dir'];
  const cases = {
    'deadwood review': () => timeCommand([...review, freshCache()], dir),
    'App worker': () => timeWorker(sandbox, dir, freshCache()),
    'deadwood scan': () => timeCommand([...DEADWOOD, 'scan', '--no-cache'], dir),
    ...peerCases(dir),
  };
  const results = await compare(cases, runs).finally(() => sandbox.close());
  const rowOf = ([name, { seconds, megabytes }]) => {
    const [peer, target] = RATIOS[name] ?? [];
    const over = (other) => round(seconds / results[other].seconds);
    const ratio = results[peer] && {
      of: peer,
      target,
      ratio: over(peer),
      'to bare': over(`${peer}, bare`),
    };
    return [
      name,
      { seconds: round(seconds), ...(megabytes && { MB: Math.round(megabytes) }), ...ratio },
    ];
  };
  console.table(Object.fromEntries(Object.entries(results).map(rowOf)));
}

async function benchGrowth() {
  const rows = {};
  for (const shape of Object.keys(SHAPES)) {
    const sizes = shape === 'monorepo' ? [2000, 20_000] : [1000, 10_000];
    const scanOf = (size) => {
      const dir = generate(join(scratch, `${shape}-${size}`), shape, size);
      return () => timeCommand([...DEADWOOD, 'scan', '--no-cache'], dir);
    };
    const cases = { small: scanOf(sizes[0]), large: scanOf(sizes[1]) };
    const { small, large } = await compare(cases, Math.min(runs, 3));
    rows[shape] = {
      files: sizes.join(' → '),
      seconds: `${round(small.seconds)} → ${round(large.seconds)}`,
      'time ×': round(large.seconds / small.seconds),
      MB: `${Math.round(small.megabytes)} → ${Math.round(large.megabytes)}`,
      'memory ×': round(large.megabytes / small.megabytes),
    };
  }
  console.log('\nscan --no-cache, on ten times the files');
  console.table(rows);
}

function round(value) {
  return Number(value.toFixed(2));
}

console.log(
  `Node ${process.version}, ${availableParallelism()} × ${cpus()[0].model}, medians of ${runs}`,
);
for (const repository of repositories) await benchRepository(typedPath(repository));
if (!flags['no-growth']) await benchGrowth();
