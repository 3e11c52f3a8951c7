import { execFileSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { FinalError } from '../../app/queue/attempt.ts';
import { Sandbox } from '../../app/sandbox/sandbox.ts';
import { readSettings } from '../../app/settings.ts';
import { SHOP, unused } from '../support/app-shop.ts';
import { createRepo, tempDir, writeFiles } from '../support/repo.ts';

const ENTRY = pathToFileURL('dist/sandbox.js');
const LIMITS = { ...readSettings({}, 'all').limits, files: 1000, fileMegabytes: 1 };
const { signal } = new AbortController();
const sandbox = new Sandbox(ENTRY, LIMITS);
afterAll(() => sandbox.close());

function scan({ dir }: { dir: string }, ref = 'HEAD', where = sandbox) {
  return where.run('scan', { dir, ref }, signal);
}

describe('limits on a commit', () => {
  it('refuses a tree of a billion paths after reading a thousand', async () => {
    const repo = createRepo({ a: '' });
    let tree = repo.git('rev-parse', 'HEAD^{tree}');
    for (let level = 0; level < 9; level++) {
      const input = [...'0123456789'].map((name) => `040000 tree ${tree}\t${name}\n`).join('');
      tree = execFileSync('git', ['mktree'], { cwd: repo.dir, input }).toString().trim();
    }
    const commit = repo.git('commit-tree', tree, '-m', 'Many');
    await expect(scan(repo, commit)).rejects.toThrow('more than 1,000 files and folders');
  });

  it('refuses a huge source file by name, and minds no other huge file', async () => {
    const huge = ' '.repeat(2 ** 20 + 1);
    const repo = createRepo({ ...SHOP, 'film.mp4': huge });
    expect((await scan(repo)).findings).toEqual([]);
    repo.commit({ 'src/huge.ts': huge });
    await expect(scan(repo)).rejects.toThrow('"src/huge.ts" is a source file of more than 1 MB');
  });
});

it('runs no config, filter or hook, and follows no link out of the tree', async () => {
  const outside = writeFiles(tempDir(), { 'secret.ts': "import 'the-secret';\n" });
  const witness = join(outside, 'witness');
  const repo = createRepo({
    ...SHOP,
    'src/index.ts': "import './link.ts';\n",
    'vite.config.js': `require('fs').writeFileSync(${JSON.stringify(witness)}, '');\n`,
    '.gitattributes': '* filter=spy diff=spy\n',
  });
  symlinkSync(join(outside, 'secret.ts'), join(repo.dir, 'src/link.ts'));
  const head = repo.commit(unused('rebate'));
  for (const key of ['filter.spy.smudge', 'diff.spy.textconv', 'core.fsmonitor']) {
    repo.git('config', key, `touch ${witness}`);
  }
  const report = await sandbox.run('review', { dir: repo.dir, base: 'HEAD~1', head }, signal);
  expect(JSON.stringify(report)).not.toContain('the-secret');
  expect(existsSync(witness)).toBe(false);
});

describe('a process that fails', () => {
  /** The real child, with a fault of this kind put in its way for the folder "fault". */
  function failing(fault: string, limits = {}) {
    const source = `
      await import(${JSON.stringify(ENTRY.href)});
      process.prependListener('message', ({ input }) => { if (input.dir === 'fault') { ${fault} } });`;
    const entry = join(writeFiles(tempDir(), { 'child.mjs': source }), 'child.mjs');
    const broken = new Sandbox(pathToFileURL(entry), { ...LIMITS, ...limits });
    onTestFinished(() => broken.close());
    return broken;
  }

  it('is stopped at the time limit', async () => {
    const running = scan({ dir: 'fault' }, 'HEAD', failing('for (;;);', { seconds: 1 }));
    await expect(running).rejects.toThrow('took more than 1 s');
  });

  it('is stopped at the memory limit, even outside the heap', async () => {
    const fault = 'globalThis.kept = Buffer.alloc(3e8, 1); for (;;);';
    const running = scan({ dir: 'fault' }, 'HEAD', failing(fault, { megabytes: 250 }));
    await expect(running).rejects.toThrow('needed more than 250 MB');
  });

  it('costs one job when it crashes', async () => {
    const broken = failing("process.kill(process.pid, 'SIGSEGV'); for (;;);");
    const error = await scan({ dir: 'fault' }, 'HEAD', broken).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FinalError);
    expect(error.message).toContain('crashed (SIGSEGV)');
    const report = await scan(createRepo({ ...SHOP, ...unused('rebate') }), 'HEAD', broken);
    expect(report.findings).toMatchObject([{ symbol: 'rebate' }]);
  });
});
