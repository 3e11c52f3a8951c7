import { execFile } from 'node:child_process';
import { afterAll, describe, expect, it } from 'vitest';
import { PackageServices } from '../support/package-services.ts';
import { startRegistry } from '../support/registry.ts';
import { createRepo, tempDir, writeFiles } from '../support/repo.ts';
import { CLI, environment, read } from './command.ts';

const registry = await startRegistry();
const services = await new PackageServices().start();
afterAll(() => [registry, services].forEach((server) => server.close()));

/** The stand-ins live in this process, so it must not block. */
function deadwood(cwd: string, args: string | string[], variables = {}) {
  const env = environment({
    ...registry.env,
    ...services.env,
    DEADWOOD_CACHE_DIR: `${cwd}/.cache`,
    ...variables,
  });
  const words = typeof args === 'string' ? args.split(' ') : args;
  return new Promise<{ status: unknown; stdout: string; stderr: string; json }>((resolve) =>
    execFile(process.execPath, [CLI, ...words], { cwd, env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr, json: () => JSON.parse(stdout) }),
    ),
  );
}

describe('deadwood deps', () => {
  it('evaluates an expression, and says where one is wrong', async () => {
    const dir = tempDir();
    expect(
      (await deadwood(dir, ['deps', 'eval', '(some (gt 3) $)', '--input', '[1,5]'])).stdout,
    ).toBe('#t\n');
    expect(await deadwood(dir, ['deps', 'eval', '(gt 1 #t)'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('At character 1'),
    });
  });

  it('checks a clone by a policy file, and gives another commit another id', async () => {
    const lock = { packages: { 'node_modules/a/node_modules/expresss': {} } };
    const repo = createRepo({ 'package.json': {}, 'package-lock.json': lock });
    const dir = writeFiles(tempDir(), {
      'p.kdl':
        'analyze { analysis "mitre/activity" weight=3; analysis "mitre/typo"; analysis "mitre/review"; }',
    });
    const check = async () =>
      (await deadwood(dir, `deps check ${repo.dir} --policy p.kdl -f json`)).json();
    const first = await check();
    expect(first).toMatchObject({
      version: 1,
      score: 0.25,
      recommendation: 'pass',
      analyses: [
        { name: 'mitre/activity', passed: true },
        { name: 'mitre/typo', passed: false, value: [true] },
        { name: 'mitre/review', passed: null, value: null },
      ],
    });
    repo.commit({});
    expect((await check()).id).not.toBe(first.id);
  });

  it('checks a package, reuses its report but not an outage, and lists and deletes it', async () => {
    const dir = tempDir();
    services.repositories.set('acme/kit', createRepo({ 'tool.exe': Buffer.alloc(4) }).dir);
    registry.publish('kit', {
      '1.0.0': { days: 0, scripts: { postinstall: 'x' }, repository: 'acme/kit', license: 'MIT' },
    });
    services.faults.add(/osv/, { status: 500 });
    const human = await deadwood(dir, 'deps check npm:kit');
    expect(human.status).toBe(1);
    expect(human.stdout).toMatch(
      /\? unknown +advisories +OSV answered 500[^]*✖ fail +binary .*"tool.exe"[^]*Investigate: risk 0.\d\d, 3 unknown/,
    );

    const report = (await deadwood(dir, 'deps check kit@1 -f json')).json();
    expect(report.analyses[1]).toMatchObject({ name: 'advisories', passed: true });
    writeFiles(dir, { '.deadwood/reviewed.txt': report.id });
    const again = await deadwood(dir, 'deps check --type npm kit -f json');
    expect([again.status, again.json()]).toEqual([0, { ...report, isReviewed: true }]);

    expect((await deadwood(dir, 'deps cache list')).stdout).toMatch(
      new RegExp(`^${report.id} .* npm:kit@1.0.0 .*\n$`),
    );
    expect((await deadwood(dir, `deps cache delete ${report.id.slice(0, 6)}`)).stdout).toBe(
      'Deleted 1 report.\n',
    );
    expect((await deadwood(dir, 'deps cache list -f json')).json().reports).toEqual([]);
  });

  it.each([
    ['npm:no-such-kit', 'The registry has no such package'],
    ['https://github.com/acme/none', 'repository not found'],
  ])('cannot run on %s', async (target, cause) => {
    expect(await deadwood(tempDir(), `deps check ${target}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  it('is offered by init, whose policy `scoring` and `ready` then read', async () => {
    const dir = writeFiles(tempDir(), { 'package.json': {} });
    expect((await deadwood(dir, 'init --forge none')).stdout).toContain('deadwood init --packages');
    await deadwood(dir, 'init --forge none --packages');
    const policy = read(dir, '.deadwood/policy.kdl').replace('weight=4', 'weight=1');
    writeFiles(dir, { '.deadwood/policy.kdl': policy });
    expect((await deadwood(dir, 'deps scoring')).stdout).toMatch(
      /^package +50.00%\n +typo +5.00% .* decisive$/m,
    );
    const ready = await deadwood(dir, 'deps ready', { DEADWOOD_OSV_URL: 'off' });
    expect(ready.status).toBe(1);
    expect(ready.stdout).toMatch(/✔ +Reviews[^]*✖ +OSV .*Unknown without it: advisories/);
  });
});
