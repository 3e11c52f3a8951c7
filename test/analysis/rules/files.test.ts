import { describe, expect, test } from 'vitest';
import {
  analyseFiles,
  type Case,
  confidenceIn,
  manifest,
  testCases,
} from '../../support/project.ts';

const loads = (title: string, code: string, unused: string[]): Case => [
  title,
  { 'src/index.ts': code, 'src/parts/a.ts': 'use();', 'src/parts/deep/b.ts': 'use();' },
  unused.map((name) => `unused-file src/parts/${name}.ts`),
];

describe('imports that name no single file', () => {
  testCases([
    loads('nothing', '', ['a', 'deep/b']),
    loads('a template', 'import(`./parts/${name}.js`);', []),
    loads('a concatenation', `require('./parts/deep/' + name);`, ['a']),
    loads('a constant', `const name = 'a'; import('./parts/' + name);`, ['deep/b']),
    loads('both arms of a condition', `import(fast ? './parts/a' : './parts/deep/b');`, []),
    loads('import.meta.glob', `use(import.meta.glob(['./parts/**/*.ts', '!**/b.ts']));`, [
      'deep/b',
    ]),
    loads('require.context', String.raw`use(require.context('./parts', true, /b\.ts$/));`, ['a']),
    loads('a flat require.context', `use(require.context('./parts', false));`, ['deep/b']),
    loads('a worker by URL', `new Worker(new URL('./parts/a.ts', import.meta.url));`, ['deep/b']),
    loads(
      'a path from __dirname',
      `const file = path.join(__dirname, 'parts', 'a.js'); fork(file);`,
      ['deep/b'],
    ),
    loads('a listed folder', `use(fs.readdirSync(path.join(__dirname, 'parts/deep')));`, ['a']),
    loads('a reference', `/// <reference path="parts/a.ts" />`, ['deep/b']),
    loads(
      'a command',
      `import { execSync } from 'node:child_process'; execSync('node src/parts/a.ts');`,
      ['deep/b'],
    ),
  ]);
});

describe('ambient files', () => {
  const compiled = { 'tsconfig.json': { include: ['src'] }, 'src/index.ts': 'use(BUILD);' };
  testCases([
    [
      'a global declaration file',
      { 'src/index.ts': '', 'env.d.ts': 'declare const BUILD: string;' },
      [],
    ],
    [
      'a global that is read',
      { ...compiled, 'src/globals.ts': 'export {}; declare global { const BUILD: string; }' },
      [],
    ],
    [
      'a global that is not',
      { ...compiled, 'src/globals.ts': 'export {}; declare global { const OLD: string; }' },
      ['unused-file src/globals.ts'],
    ],
    [
      'a merged interface',
      { ...compiled, 'src/globals.ts': 'export {}; declare global { interface Window { a: 1 } }' },
      [],
    ],
    [
      'types beside a script',
      { 'src/index.ts': `import './lib.js';`, 'src/lib.js': '', 'src/lib.d.ts': 'export {};' },
      [],
    ],
  ]);
});

describe('cycles', () => {
  const ring = (b: string) => ({
    'src/index.ts': `import { a } from './a'; use(a);`,
    'src/a.ts': `import { b } from './b'; export const a = () => b; export type A = 1;`,
    'src/b.ts': b,
  });
  testCases([
    [
      'at load time',
      ring(`import { a, type A } from './a'; export const b = (_: A) => a;`),
      ['circular-dependency src/a.ts'],
    ],
    ['not through types', ring(`import { A } from './a'; export const b: A = 1;`), []],
    [
      'not through a later import',
      ring(`export const b = () => [import('./a'), require('./a')];`),
      [],
    ],
    [
      'of re-exports',
      {
        'src/index.ts': `export * from './a';`,
        'src/a.ts': `export * from './b';`,
        'src/b.ts': `export * from './a';`,
      },
      ['re-export-cycle src/a.ts'],
    ],
  ]);

  test('across packages, with the loop in its message', () => {
    const side = (name: string, other: string) => ({
      [`${name}/package.json`]: { name, dependencies: { [other]: '*' } },
      [`${name}/index.ts`]: `import '${other}';`,
    });
    const { findings } = analyseFiles({
      ...manifest({ workspaces: ['*'] }),
      ...side('a', 'b'),
      ...side('b', 'a'),
    });
    expect(findings.map(({ message }) => message)).toEqual([
      'Imports form a loop: a/index.ts → b/index.ts → a/index.ts.',
    ]);
  });
});

describe('confidence', () => {
  const index = { 'src/index.ts': '' };
  test.each([
    ['src/old.ts', { 'src/old.ts': '' }, 1, ''],
    ['test/fixtures/a.ts', { 'test/fixtures/a.ts': '' }, 0.3, 'sample data'],
    ['src/run.ts', { 'src/run.ts': '#!/usr/bin/env node\n' }, 0.4, 'run by hand'],
    ['rare.config.js', { 'rare.config.js': '' }, 0.4, 'config of a tool'],
    [
      'src/job.ts',
      { 'src/job.ts': '', 'src/index.ts': `start('src/job.ts');` },
      0.4,
      'spells its path',
    ],
    [
      'db/steps/1.js',
      { 'db/steps/1.js': '', 'src/index.ts': `migrate('./db/steps');` },
      0.4,
      'spells its path',
    ],
    ['extra/check.js', { 'extra/check.js': 'process.exit(0);' }, 0.4, 'run by hand'],
    ['src/old.ts', { 'src/old.ts': '', 'src/index.ts': 'import(name);' }, 0.7, 'computed path'],
    [
      'src/page.ts',
      { 'src/page.ts': '', 'docs/guide.mdx': `import '../src/page';` },
      0.4,
      'likely in use',
    ],
    [
      'web/js/menu.js',
      { 'web/js/menu.js': '', 'views/home.njk': `<script src="{{ '/assets/js/menu.js' | url }}">` },
      0.4,
      'views/home.njk spells',
    ],
  ])('of %s is %d', (path, files, confidence, reason) => {
    expect(confidenceIn({ ...index, ...files }, `unused-file ${path}`)).toEqual({
      confidence,
      reasons: expect.stringContaining(reason),
    });
  });

  test('what a doubtful file uses is no surer than the file', () => {
    const files = {
      ...manifest({ dependencies: { chalk: '5' } }),
      'src/index.ts': `import './lib';`,
      'src/lib.ts': 'export const a = 1;',
      'scripts/once.ts': `import 'chalk'; import { a } from '../src/lib'; use(a);`,
    };
    expect(analyseFiles(files).findings.map(({ confidence }) => confidence)).toEqual([
      0.4, 0.4, 0.4,
    ]);
  });

  test.each([
    ['eval', 'export const a = 1; eval(code);', 'unused-export src/lib.ts a', 0.7],
    ['a decorator', '@Injectable() export class A {}', 'unused-export src/lib.ts A', 0.6],
    [
      'computed access',
      'class A { private a() {} b() { this[name](); } } use(new A().b);export {};',
      'unused-class-member src/lib.ts A.a',
      0.6,
    ],
    [
      'reflection',
      'class A { private a() {} } use(Reflect.get(new A(), name));export {};',
      'unused-class-member src/lib.ts A.a',
      0.7,
    ],
  ])('%s lowers it', (_, code, row, confidence) => {
    expect(
      confidenceIn({ 'src/index.ts': `import './lib';`, 'src/lib.ts': code }, row)?.confidence,
    ).toBe(confidence);
  });
});

describe('what a name or a comment suggests', () => {
  const lib = (code: string, path = 'lib') => ({
    'src/index.ts': `import './${path}';`,
    [`src/${path}.ts`]: code,
  });
  const unused = 'export const a = 1;';
  testCases([
    [
      'a templates folder that is imported holds code',
      lib(unused, 'templates/lib'),
      ['unused-export src/templates/lib.ts a'],
    ],
    [
      'its imports are checked',
      lib(`import './gone';`, 'templates/lib'),
      ['unresolved-import src/templates/lib.ts ./gone'],
    ],
    [
      'but not those of a template that only its own test uses',
      {
        ...manifest({ devDependencies: { vitest: '1' }, scripts: { test: 'vitest' } }),
        'templates/app.test.ts': `import './app';`,
        'templates/app.ts': `import 'react';`,
      },
      [],
    ],
    ['one that nothing imports holds data', { 'src/index.ts': '', 'templates/app.ts': unused }, []],
    [
      'a file may speak of generated things',
      lib(`/** Flags are hints generated by the compiler. */\n${unused}`),
      ['unused-export src/lib.ts a'],
    ],
    ...[
      'Generated by protoc',
      'This file was automatically generated from x',
      'Code generated by y',
    ].map((header): Case => [`"${header}" marks the file`, lib(`// ${header}\n${unused}`), []]),
  ]);
});

describe('uses that leave no plain import', () => {
  testCases([
    [
      'a script beside its source',
      { 'index.js': `require('./util');`, 'util.ts': '', 'util.js': '', 'other.js': '' },
      ['unused-file other.js'],
    ],
    [
      'a folder whose path is put together',
      {
        'src/index.ts': `copy(join(root, 'src', 'forms', name));`,
        'src/forms/a.js': '',
        'src/parts/b.js': '',
      },
      ['unused-file src/parts/b.js'],
    ],
    [
      'a folder that is named in code which also sets up a library',
      {
        ...manifest({ dependencies: { knex: '1' } }),
        'src/index.ts': `import './db';`,
        'src/db.ts': `import knex from 'knex'; knex({ client: 'sqlite3', migrations: { directory: './up' } }); load('./src/models');`,
        'src/models/user.ts': '',
      },
      [],
    ],
    [
      'a declaration that a linter is told to spare',
      {
        'src/index.ts': `export {};\n// eslint-disable-next-line no-unused-vars\nconst classes = [];\nconst dead = [];`,
      },
      ['unused-symbol src/index.ts dead'],
    ],
  ]);
});

describe('entry patterns', () => {
  test.each([
    ['NFC', 'NFD'],
    ['NFD', 'NFC'],
  ])('match an accent in %s with one in %s', (typed, saved) => {
    const { findings, diagnostics } = analyseFiles({
      'deadwood.json': { entry: ['café/*.ts'.normalize(typed)] },
      ['café/a.ts'.normalize(saved)]: 'use();',
    });
    expect([...findings, ...diagnostics]).toEqual([]);
  });

  test('that match nothing are pointed out', () => {
    const files = { 'deadwood.json': { entry: ['src/mian.ts'] }, 'src/main.ts': '' };
    expect(analyseFiles(files).diagnostics).toMatchObject([
      { path: 'deadwood.json', message: expect.stringContaining('"entry" matches no file') },
    ]);
  });
});

test.each(['[', '(', 'f({a:'])(
  '%s nested past what the parser bears is a diagnostic',
  (opening) => {
    const { diagnostics } = analyseFiles({ 'src/index.ts': `use(${opening.repeat(50_000)}` });
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('nested too deeply') }]);
  },
);
