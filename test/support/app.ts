// The built App as a process of its own, as an operator would start it.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempDir } from './repo.ts';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Polls until `look` gives something, and returns that. */
export async function until<T>(look: () => T | Promise<T>, what: string, seconds = 80) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(250)) {
    const seen = await look();
    if (seen) return seen;
  }
  throw new Error(`Timed out waiting for ${what}.`);
}

interface Launch {
  role?: string;
  /** In place of this project's build. */
  command?: string[];
  cwd?: string;
  uid?: number;
  gid?: number;
}

export class AppProcess {
  readonly env: Record<string, string | undefined>;
  readonly dataDir: string;
  url = '';
  /** What it has logged, over all its starts. */
  readonly log: Record<string, unknown>[] = [];
  stderr = '';
  exited: Promise<number | null> = Promise.resolve(null);
  readonly #launch: Launch;
  #child: ChildProcess | undefined;

  constructor(env: Record<string, string | undefined>, launch: Launch = {}) {
    this.dataDir = env.DEADWOOD_DATA_DIR ?? tempDir();
    this.env = {
      PATH: process.env.PATH,
      HOST: '127.0.0.1',
      DEADWOOD_DATA_DIR: this.dataDir,
      ...env,
    };
    this.#launch = launch;
  }

  get pid() {
    return this.#child?.pid;
  }

  get isRunning() {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  async spawn() {
    const { role, cwd = tempDir(), uid, gid } = this.#launch;
    const [program, ...args] = this.#launch.command ?? [
      process.execPath,
      resolve('dist/cli.js'),
      'serve',
    ];
    this.env.PORT ??= String(await freePort());
    this.url = `http://127.0.0.1:${this.env.PORT}`;
    const child = spawn(program, role ? [...args, '--role', role] : args, {
      cwd,
      uid,
      gid,
      env: this.env,
    });
    const kill = () => child.kill('SIGKILL');
    process.on('exit', kill);
    createInterface(child.stdout).on(
      'line',
      (line) => line.endsWith('}') && this.log.push(JSON.parse(line)),
    );
    child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.#child = child;
    this.exited = once(child, 'close').then(([code]) => (process.off('exit', kill), code));
    return this;
  }

  async start() {
    await this.spawn();
    await this.untilAnswering('/ready');
    return this;
  }

  untilAnswering(path: string) {
    return until(async () => {
      if (!this.isRunning) throw new Error(`The App stopped: ${this.stderr}`);
      return (await this.get(path).catch(() => undefined))?.status === 200;
    }, path);
  }

  /** Gives the exit code. */
  stop(signal: NodeJS.Signals = 'SIGKILL') {
    this.#child?.kill(signal);
    return this.exited;
  }

  async get(path: string) {
    const authorization = `Bearer ${this.env.DEADWOOD_OPERATOR_TOKEN}`;
    const response = await fetch(this.url + path, { headers: { authorization } });
    return { status: response.status, text: await response.text() };
  }

  /** The sum of the series whose name and labels start with `prefix`. */
  async metric(prefix: string) {
    const lines = (await this.get('/metrics')).text.split('\n');
    const series = lines.filter((line) => line.startsWith(`deadwood_${prefix}`));
    return series.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
  }

  /** Waits until no job is unfinished. */
  idle(seconds?: number) {
    return until(
      async () => (await this.metric('queue_jobs')) === 0,
      'the queue to empty',
      seconds,
    );
  }
}
