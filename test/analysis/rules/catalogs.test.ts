import { describe, expect, it } from 'vitest';
import { analyseFiles } from '../../support/project.ts';
import type { Files } from '../../support/repo.ts';

function check(files: Files) {
  return analyseFiles(files)
    .findings.filter(({ rule }) => /catalog|override/.test(rule))
    .map(({ rule, path, line, symbol }) => `${path}:${line} ${rule} ${symbol}`);
}

const lines = (...text: string[]) => `${text.join('\r\n')}\r\n`;

describe('catalogs', () => {
  it.each(['pnpm-workspace.yaml', '.yarnrc.yml'])('checks those of %s', (path) => {
    expect(
      check({
        [path]: lines(
          'catalog:',
          '  used: 1',
          "  '@a/idle': 1",
          'catalogs:',
          '  old:',
          '    used: 0.1',
          '    moved: 1',
          '  bare:',
        ),
        'package.json': { workspaces: ['app'] },
        'app/package.json': { dependencies: { used: 'catalog:default', moved: 'catalog:' } },
      }).sort(),
    ).toEqual(
      [
        'app/package.json:4 unresolved-catalog-reference moved',
        `${path}:3 unused-catalog-entry @a/idle`,
        `${path}:6 unused-catalog-entry old:used`,
        `${path}:7 unused-catalog-entry old:moved`,
        `${path}:8 empty-catalog-group bare`,
      ].sort(),
    );
  });

  it("checks Bun's, in either place", () => {
    const manifest = {
      workspaces: { packages: [], catalog: { a: '1', idle: '1' } },
      catalogs: { test: { b: '1' } },
      dependencies: { a: 'catalog:', b: 'catalog:test' },
    };
    expect(check({ 'package.json': manifest })).toEqual([
      'package.json:6 unused-catalog-entry idle',
    ]);
  });

  it('counts overrides, aliases, commands and manifests outside the workspaces', () => {
    expect(
      check({
        'pnpm-workspace.yaml': lines(
          'catalog:',
          '  a: 1',
          '  b: &b 1',
          "  '@c/d': 1",
          '  e: 1',
          '  f: 1',
          '  g: 1',
          '  said: 1',
          'overrides:',
          "  parent@1>a@<2: 'catalog:'",
          '  other: *b',
        ),
        'package.json': {
          scripts: { run: `pnpm dlx '@c/d@catalog:' && echo said@catalog:` },
          resolutions: { '@x/y/g': 'catalog:' },
        },
        '.github/workflows/ci.yml': 'jobs: { a: { steps: [{ run: "pnpm dlx e@catalog:" }] } }',
        'templates/one/package.json': { dependencies: { f: 'catalog:' } },
      }),
    ).toEqual(['pnpm-workspace.yaml:8 unused-catalog-entry said']);
  });

  it('is silent where the catalogs are out of sight or broken', () => {
    const files = { 'package.json': { dependencies: { a: 'catalog:' } } };
    const broken = { ...files, 'pnpm-workspace.yaml': 'catalog: [' };
    expect([check(files), check(broken)]).toEqual([[], []]);
    expect(analyseFiles(broken).diagnostics).toMatchObject([{ path: 'pnpm-workspace.yaml' }]);
  });
});

describe('overrides', () => {
  const LOCKFILE = lines(
    "lockfileVersion: '9.0'",
    'packages:',
    '  deep@1.0.0: {}',
    "  '@a/fork@1.0.0': {}",
  );
  const judge = (key: string, value: unknown, lockfile: string | null = LOCKFILE) =>
    check({
      'package.json': { pnpm: { overrides: { [key]: value } } },
      'pnpm-lock.yaml': lockfile,
    });

  it.each([
    ['deep', '1'],
    ['deep@>=1 <2 || >3', '1'],
    ['@a/fork@>1>deep@<2', '1'],
    ['deep:peer', '1'],
    ['@b/*', '1'],
    ['gone', 'npm:@a/fork@1'],
    ['gone', '-'],
    ['gone', 'link:../gone'],
    ['//', 'A comment'],
  ])('accepts %s: %s', (key, value) => {
    expect(judge(key, value)).toEqual([]);
  });

  it.each([
    ['gone@<2', '2'],
    ['deep>gone', '1'],
    ['gone>deep', '-'],
    ['gone', 'npm:also-gone@1'],
  ])('finds %s: %s unused, but only by a lockfile', (key, value) => {
    expect(judge(key, value)).toEqual([`package.json:4 unused-dependency-override ${key}`]);
    expect(judge(key, value, null)).toEqual([]);
  });

  it.each([
    ['a>b>deep', '1'],
    ['deep>', '1'],
    ['@scope', '1'],
    ['**/deep', '1'],
    ['deep', ''],
    ['deep', { nested: '1' }],
  ])('finds %s: %j malformed', (key, value) => {
    expect(judge(key, value, null)).toEqual([
      `package.json:4 misconfigured-dependency-override ${key}`,
    ]);
  });

  it('reads pnpm-workspace.yaml too', () => {
    expect(
      check({
        'package.json': {},
        'pnpm-workspace.yaml': lines(
          'overrides:',
          '  deep: 1.10',
          '  # Why',
          '  gone: 2',
          '  blank:',
        ),
        'pnpm-lock.yaml': LOCKFILE,
      }),
    ).toEqual([
      'pnpm-workspace.yaml:4 unused-dependency-override gone',
      'pnpm-workspace.yaml:5 misconfigured-dependency-override blank',
    ]);
  });
});
