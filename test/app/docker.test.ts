// No Docker engine is needed: each stage of the Dockerfile is carried out in a folder of its own.
import { exec, execFile } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  statSync,
} from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import picomatch from 'picomatch';
import { expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { readSettings } from '../../app/settings.ts';
import { withEmptyDatabase } from '../support/app-embedded.ts';
import { startGitHubForApp } from '../support/app-github.ts';
import { SHOP, unused } from '../support/app-shop.ts';
import { AppProcess } from '../support/app.ts';
import { pullRequestEvent } from '../support/github/events.ts';

const isIgnored = picomatch(readFileSync('.dockerignore', 'utf8').trim().split('\n'), {
  dot: true,
});
const NPM = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};
const isRoot = process.getuid?.() === 0;

class Stage {
  readonly root = mkdtempSync(join(process.env.DEADWOOD_TEST_TMP ?? '', 'stage-'));
  cwd = this.root;
  /** The instructions that only describe the image. */
  readonly config: Record<string, string> = {};
  packages: string[] = [];

  async carryOut(instruction: string, rest: string, earlier: Map<string, Stage>) {
    if (instruction === 'WORKDIR')
      mkdirSync((this.cwd = join(this.root, rest)), { recursive: true });
    else if (instruction === 'COPY') this.#copy(rest.split(/\s+/), earlier);
    else if (instruction === 'RUN') await this.#run(rest);
    else this.config[instruction] = rest;
  }

  #copy(words: string[], earlier: Map<string, Stage>) {
    const from = words[0].startsWith('--from=') && earlier.get(words.shift().slice(7));
    const target = join(this.cwd, words.pop());
    for (const word of words) {
      const source = from ? join(from.root, word) : resolve(word);
      const filter = (path: string) => from || !isIgnored(relative('.', path));
      const to = statSync(source).isDirectory() ? target : join(target, basename(source));
      cpSync(source, to, { recursive: true, verbatimSymlinks: true, filter });
    }
  }

  /** The two steps that change the system itself are acted out. The rest are run. */
  async #run(command: string) {
    const folder = /^install --directory --owner=(\d+) --group=(\d+) (\S+)$/.exec(command);
    if (command.startsWith('apt-get')) {
      this.packages = /--no-install-recommends ([^&]+)/.exec(command)[1].trim().split(' ');
    } else if (folder) {
      mkdirSync(join(this.root, folder[3]));
      if (isRoot) chownSync(join(this.root, folder[3]), Number(folder[1]), Number(folder[2]));
    } else {
      await promisify(exec)(command, { cwd: this.cwd, env: { ...process.env, ...NPM } });
    }
  }
}

async function buildImage() {
  const stages = new Map<string, Stage>();
  const lines = readFileSync('Dockerfile', 'utf8').replaceAll('\\\n', '');
  let stage;
  for (const [, instruction, rest] of lines.matchAll(/^([A-Z]+) (.*)$/gm)) {
    if (instruction === 'FROM') stages.set(rest.split(' AS ')[1], (stage = new Stage()));
    else await stage.carryOut(instruction, rest, stages);
  }
  chmodSync(stage.root, 0o755);
  return stage as Stage;
}

it(
  "the Dockerfile's steps give an App that reviews, unprivileged and without development packages",
  { timeout: 300_000 },
  async () => {
    const { root, cwd, config, packages } = await buildImage();
    const [init, , ...entry] = JSON.parse(config.ENTRYPOINT);
    expect(packages).toEqual(expect.arrayContaining(['git', 'ca-certificates', init]));
    expect(existsSync(join(cwd, 'node_modules/vitest'))).toBe(false);
    const variables = Object.fromEntries(config.ENV.split(' ').map((pair) => pair.split('=')));
    expect(variables).toEqual({
      HOST: '0.0.0.0',
      PORT: config.EXPOSE,
      DEADWOOD_DATA_DIR: config.VOLUME,
    });
    const [uid, gid] = config.USER.split(':').map(Number);
    expect(uid).toBeGreaterThan(0);

    const dataDir = join(root, config.VOLUME);
    const { uid: owner } = statSync(dataDir);
    await promisify(execFile)('chown', ['-R', String(owner), await withEmptyDatabase(dataDir)]);
    const github = await startGitHubForApp();
    onTestFinished(github.close);
    // This machine's own Node may lie where another user can't reach it.
    cpSync(process.execPath, join(root, 'bin/node'));
    const env = { PATH: `${root}/bin:${process.env.PATH}`, DEADWOOD_DATA_DIR: dataDir };
    const command = [...entry, ...JSON.parse(config.CMD)];
    const app = new AppProcess(
      { ...github.app.environment, ...env },
      { cwd, command, ...(isRoot && { uid, gid }) },
    );
    onTestFinished(() => app.stop().then(() => {}));
    await app.start();
    github.app.webhookUrl = `${app.url}/api/github/webhooks`;
    const pull = github.addRepository('acme/shop', SHOP).openPull(unused('rebate'));
    await github.app.deliver('pull_request', pullRequestEvent(pull));
    await app.idle();
    expect(pull.comments[0].body).toContain('rebate');

    const [program, ...args] = JSON.parse(config.HEALTHCHECK.split(' CMD ')[1]);
    const isHealthy = () =>
      promisify(execFile)(program, args, { env: app.env }).then(
        () => true,
        () => false,
      );
    expect(await isHealthy()).toBe(true);
    expect(await app.stop('SIGTERM')).toBe(0);
    expect(await isHealthy()).toBe(false);
  },
);

it('compose.yml gives each role settings that the App takes, and time to drain', () => {
  const text = readFileSync('compose.yml', 'utf8').replace(/\$\{POSTGRES_PASSWORD.*?\}/g, 'secret');
  const { database, ...services } = parse(text, { merge: true }).services;
  expect(Object.keys(services)).toEqual(['web', 'worker']);
  for (const { command, environment, stop_grace_period } of Object.values(services)) {
    const { databaseUrl, queue } = readSettings(environment, command.at(-1));
    const { POSTGRES_USER: username, POSTGRES_PASSWORD: password } = database.environment;
    expect(new URL(databaseUrl)).toMatchObject({ hostname: 'database', username, password });
    expect(Number.parseInt(stop_grace_period)).toBeGreaterThan(queue.drainSeconds);
  }
});
