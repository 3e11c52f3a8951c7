import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { pullRequestEvent } from '../support/github/events.ts';
import type { PullOptions } from '../support/github/model.ts';
import { startGitHub } from '../support/github/server.ts';
import { type Files, tempDir, writeFiles } from '../support/repo.ts';

export const SHOP = {
  'package.json': { name: 'shop', main: 'src/index.ts' },
  'src/index.ts': "import { net } from './prices';\n\nconsole.log(net);\n",
  'src/prices.ts': 'export const net = 1;\n',
};
export const ADDS_REBATE = { 'src/prices.ts': 'export const net = 1;\nexport const rebate = 2;\n' };

/** Asynchronous, because the stand-in answers from this process. */
export function exec(file: string, args: string[], options: object) {
  return new Promise<{ code: number; log: string }>((done) => {
    execFile(file, args, options, (error, stdout, stderr) =>
      done({ code: Number(error?.code ?? 0), log: `${stdout}${stderr}` }),
    );
  });
}

/** Both forms of the runner's GITHUB_OUTPUT file. */
export function outputsIn(file: string) {
  const entries = readFileSync(file, 'utf8').matchAll(/^([\w-]+)(?:=(.*)|<<(.+)\n([^]*?)\n\3)$/gm);
  return Object.fromEntries([...entries].map(([, name, value, , long]) => [name, value ?? long]));
}

/** A pull request on the stand-in, and a runner for it. */
export async function workflow(
  change: Files = ADDS_REBATE,
  base: Files = SHOP,
  options: PullOptions = {},
) {
  const github = await startGitHub();
  onTestFinished(() => {
    github.close();
    expect(github.violations).toEqual([]);
  });
  const repository = github.addRepository('acme/shop', base);
  const pull = repository.openPull(change, options);

  /** The variables of a new job. `checkout` is the branch that it has at depth 1, if any. */
  function environment({ event = pullRequestEvent(pull) as object, checkout = pull.headRef } = {}) {
    const temp = writeFiles(tempDir(), { 'event.json': event, output: '', summary: '' });
    const workspace = tempDir();
    const clone = ['clone', '--quiet', '--depth=1', `--branch=${checkout}`];
    if (checkout) repository.git(...clone, `file://${repository.dir}`, workspace);
    return {
      PATH: process.env.PATH ?? '',
      HOME: temp,
      RUNNER_TEMP: temp,
      GITHUB_API_URL: github.origin,
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_EVENT_PATH: join(temp, 'event.json'),
      GITHUB_OUTPUT: join(temp, 'output'),
      GITHUB_REF: 'refs/pull/1/merge',
      GITHUB_REPOSITORY: 'acme/shop',
      GITHUB_RUN_ID: '77',
      GITHUB_SERVER_URL: github.origin,
      GITHUB_SHA: repository.git('rev-parse', checkout || 'main'),
      GITHUB_STEP_SUMMARY: join(temp, 'summary'),
      GITHUB_WORKSPACE: workspace,
    };
  }

  async function run(variables = {}, job = {}) {
    const env = { ...environment(job), INPUT_TOKEN: github.issueToken(), ...variables };
    const result = await exec(process.execPath, [resolve('dist/action.js')], {
      cwd: env.GITHUB_WORKSPACE,
      env,
    });
    const summary = readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8');
    return { ...result, summary, outputs: outputsIn(env.GITHUB_OUTPUT) };
  }

  return { github, repository, pull, environment, run };
}
