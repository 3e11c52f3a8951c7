import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rowsOf } from '../support/project.ts';
import { createRepo, tempDir, writeFiles } from '../support/repo.ts';
import { CLI, deadwood, environment, read, SHOP } from './command.ts';

const TAX = 'unused-export src/prices.ts tax';
const CENTS = 'unused-type src/prices.ts Cents';
const shop = createRepo(SHOP);

describe('scan', () => {
  it('is the default command, fails on an error, and writes nothing into the project', () => {
    const XDG_CACHE_HOME = tempDir();
    const { status, stdout, stderr } = deadwood(shop.dir, '', { XDG_CACHE_HOME });
    expect(stdout).toContain('src/prices.ts:2:14  Export "tax" is never imported.');
    expect(stdout).toMatch(/✖ Failed: 1 error, 1 warning · 2 files read\n$/);
    expect([status, stderr]).toEqual([1, '']);
    expect(shop.git('status', '--porcelain', '--ignored')).toBe('');
    expect(readdirSync(join(XDG_CACHE_HOME, 'deadwood'))).toHaveLength(1);
  });

  it("takes a folder without a command, and rules by a peer's names", () => {
    const XDG_CACHE_HOME = tempDir();
    const args = [shop.dir, '-f', 'json', '--no-cache', '--include', 'exports,unused-types'];
    const run = deadwood(tempDir(), [...args, '--exclude', 'unused-export'], { XDG_CACHE_HOME });
    expect(rowsOf(run.json().findings)).toEqual([CENTS]);
    expect([run.status, run.json().verdict]).toEqual([0, 'warn']);
    expect(readdirSync(XDG_CACHE_HOME)).toEqual([]);
  });

  it('takes the files that a hook appends to --file as they are spelled', () => {
    const files = { 'app/(shop)/[id].ts': '', 'app/shop/i.ts': '', 'other.ts': '' };
    const dir = writeFiles(tempDir(), { ...SHOP, ...files });
    const args = [
      '-f',
      'json',
      '--file',
      'app/(shop)/[id].ts',
      join(dir, 'src/prices.ts'),
      'gone.ts',
    ];
    const run = deadwood(dir, args);
    expect(rowsOf(run.json().findings)).toEqual(['unused-file app/(shop)/[id].ts', TAX, CENTS]);
    expect(run.stderr).toContain('--file gone.ts names nothing');
  });

  it('reads a commit, with a config from the current folder', () => {
    const repo = createRepo(SHOP);
    writeFiles(repo.dir, { 'src/draft.ts': '' });
    const cwd = writeFiles(tempDir(), { 'mild.json': { rules: { 'unused-export': 'warn' } } });
    const run = deadwood(cwd, ['scan', repo.dir, '--ref=HEAD', '-c', 'mild.json', '-f', 'json']);
    expect(rowsOf(run.json().findings)).toEqual([TAX, CENTS]);
    expect(run.status).toBe(0);
  });

  it('scopes by workspace, mode and change', () => {
    const repo = createRepo({
      'package.json': { workspaces: ['a', 'b'] },
      'a/package.json': { name: 'a', devDependencies: { idle: '1' } },
      'a/old.ts': '',
      'b/package.json': { name: 'b' },
    });
    repo.commit({ 'a/new.ts': '', 'b/new.ts': '' });
    const rows = (flags: string) => rowsOf(deadwood(repo.dir, `-f json ${flags}`).json().findings);
    expect(rows('-W a --production')).toEqual(['unused-file a/new.ts', 'unused-file a/old.ts']);
    expect(rows('--changed-since HEAD~1')).toEqual([
      'unused-file a/new.ts',
      'unused-file b/new.ts',
    ]);
  });

  it("groups by the owners at the repository's root, for a project in a subfolder", () => {
    const inside = Object.entries(SHOP).map(([path, content]) => [`web/${path}`, content]);
    const repo = createRepo({
      ...Object.fromEntries(inside),
      '.github/CODEOWNERS': '/web/src/ @till',
    });
    const { groups, summary } = deadwood(repo.dir, 'web -f json --group-by owner --summary').json();
    expect(groups).toMatchObject([{ key: '@till', total: 2 }]);
    expect(summary).toMatchObject({ total: 2, errors: 1 });
  });

  it('writes files without colour, and keeps the verdict', () => {
    const cwd = tempDir();
    const args = [shop.dir, '-o', 'out/report.txt', '--sarif-file', 'out/report.sarif'];
    const { status, stdout, stderr } = deadwood(cwd, args, { FORCE_COLOR: '1' });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toBe('deadwood: 2 findings (1 error). Wrote out/report.txt.\n');
    expect(read(cwd, 'out/report.txt')).toContain('✖ Failed: 1 error');
    const [result] = JSON.parse(read(cwd, 'out/report.sarif')).runs[0].results;
    expect(result.partialFingerprints.primaryLocationLineHash).toMatch(/^[\da-f]+:1$/);
  });

  it('says so where it passes for want of any code', () => {
    expect(deadwood(tempDir(), '').stderr).toContain('no code to read');
  });

  it('colours a pipe only when forced to', () => {
    expect(deadwood(shop.dir, '', { FORCE_COLOR: '1' }).stdout).toContain('\u001B[31m');
    expect(deadwood(shop.dir, '--no-color', { FORCE_COLOR: '1' }).stdout).not.toContain('\u001B');
    expect(deadwood(shop.dir, '', { FORCE_COLOR: '0', CI: '1' }).stdout).not.toContain('\u001B');
  });

  it('gives a slow pipe everything, and is quiet about a closed one', () => {
    const exports = Array.from({ length: 1500 }, (_, index) => `export const name${index} = 1;\n`);
    const dir = writeFiles(tempDir(), { ...SHOP, 'src/prices.ts': exports.join('') });
    const piped = (reader: string) =>
      spawnSync(
        'sh',
        ['-c', `("$0" "$1" -f csv; echo "exit $?" >&2) | ${reader}`, process.execPath, CLI],
        {
          cwd: dir,
          env: environment(),
          encoding: 'utf8',
        },
      );
    expect(Number(piped('{ read -r header; sleep 0.3; wc -l; }').stdout)).toBe(1500);
    expect(piped('head -n 1').stderr).toBe('exit 1\n');
  });

  it('lets no file name give a command to a CI runner or a terminal', () => {
    const files = {
      '::error::a.ts': '',
      '##[group]b.ts': '',
      'c\n::stop.ts': '',
      '\u001B[2Jd.ts': '',
    };
    const dir = writeFiles(tempDir(), { ...SHOP, ...files });
    for (const format of ['human', 'compact', 'json']) {
      const { stdout } = deadwood(dir, ['-f', format]);
      expect(stdout).toContain('d.ts');
      expect(stdout).not.toMatch(/^\s*::|##\[/m);
      expect(stdout).not.toContain('\u001B');
    }
    expect(rowsOf(deadwood(dir, '-f json').json().findings)).toContain('unused-file ##[group]b.ts');
  });
});

describe('review', () => {
  const repo = createRepo(SHOP);
  repo.commit({
    'src/index.ts': "import { tax } from './prices.ts';\nconsole.log(tax);\nimport './cart.ts';\n",
    'src/cart.ts': "import './prices.ts';\nexport const spare = 1;\n",
  });

  it('shows causes, suggestions and what was fixed', () => {
    const { status, stdout } = deadwood(repo.dir, 'review --base HEAD~1');
    expect(stdout).toMatch(
      /"total" is never imported.\n +↳ Its last use was at src\/index.ts:\d of the base/,
    );
    expect(stdout).toMatch(/"spare" is never imported.\n +↳ Suggestion: delete line 2/);
    expect(stdout).toMatch(/Fixed \(1\)\n +src\/prices.ts +unused-export +tax/);
    expect(stdout).toContain('2 new errors, 1 fixed, 1 inherited');
    expect(status).toBe(1);
  });

  it('follows the flags of the gate and the comments', () => {
    const run = deadwood(
      repo.dir,
      'review --base HEAD~1 --head HEAD -f json --max-comments 1 --gate total --tolerance 50%',
    );
    expect(run.json()).toMatchObject({ verdict: 'warn', regression: { delta: 1, allowed: 1 } });
    expect([run.status, run.json().comments.length]).toEqual([0, 1]);
  });

  it.each([
    ['markdown', /^### .*2 new findings/],
    ['annotations', /^::error file=src\/cart.ts,line=2/],
    ['codeclimate', /"check_name": "unused-type"/],
    ['sarif', /"baselineState": "new"/],
    ['badge', /^<svg .*2 new findings/],
  ])('prints %s', (format, pattern) => {
    expect(deadwood(repo.dir, `review --base HEAD~1 -f ${format}`).stdout).toMatch(pattern);
  });
});

describe('a run that cannot start', () => {
  it.each([
    ['reveiw --base main', 'neither a command nor a folder. Did you mean "review"?'],
    ['-f json scan', 'Put it before the flags'],
    ['cache clera', 'Did you mean "clear"?'],
    ['./missing', './missing is not a folder'],
    ['package.json', 'package.json is a file'],
    ['. src', '"src" is one argument too many'],
    ['--fromat json', "Unknown option '--fromat'. Did you mean --format?"],
    ['-f sariff', 'Did you mean "sarif"?'],
    ['--include exports,unused-flie', 'Did you mean "unused-file"?'],
    ['--min-confidence 80', 'from 0 to 1'],
    ['--max-issues -1', 'whole number'],
    ['--tolerance 2.5', 'percentage'],
    ['--ref=', 'Give a value'],
    ['--ref nowhere', 'No commit is named "nowhere"'],
    ['-o package.json/report', 'Could not write package.json/report'],
    ['review', 'Add --base main'],
    ['review --publish gitlab', 'GitLab merge request pipeline'],
  ])('%s exits 2 with one line', (args, cause) => {
    const { status, stdout, stderr } = deadwood(shop.dir, args);
    expect(stderr).toContain(cause);
    expect(stderr).toMatch(/^deadwood: .*[.?]\n$/);
    expect([status, stdout]).toEqual([2, '']);
  });

  it('adds the stack for DEADWOOD_DEBUG', () => {
    expect(deadwood(shop.dir, './missing', { DEADWOOD_DEBUG: '1' }).stderr).toMatch(/\n +at /);
  });
});
