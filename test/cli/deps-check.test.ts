import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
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
  it('evaluates an expression', async () => {
    const dir = tempDir();
    expect(
      (await deadwood(dir, ['deps', 'eval', '(some (gt 3) $)', '--input', '[1,5]'])).stdout,
    ).toBe('#t\n');
  });

  it('checks a package, keeps no outage, and lists and deletes the report', async () => {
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
    expect(report).toMatchObject({ version: 1, recommendation: 'investigate' });
    expect(report.analyses[1]).toMatchObject({ name: 'advisories', passed: true });

    expect((await deadwood(dir, 'deps cache list')).stdout).toMatch(
      new RegExp(`^${report.id} .* npm:kit@1.0.0 .*\n$`),
    );
    expect((await deadwood(dir, `deps cache delete ${report.id.slice(0, 6)}`)).stdout).toBe(
      'Deleted 1 report.\n',
    );
    expect(readdirSync(`${dir}/.cache/reports`)).toEqual([]);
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
