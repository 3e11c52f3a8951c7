import { describe, expect, test } from 'vitest';
import { analyseFiles, type Case, manifest, testCases } from '../../support/project.ts';

const lib = (title: string, code: string, expected: string[], config: object = {}): Case => [
  title,
  { 'src/index.ts': `import './lib';`, 'src/lib.ts': code, 'deadwood.json': config },
  expected.map((row) => row.replace(' ', ' src/lib.ts ')),
];
const a = 'export const a = 1;\n';

describe('comments and tags', () => {
  testCases([
    lib('the next line', `// deadwood-ignore-next-line\n${a}export const b = 2;`, [
      'unused-export b',
    ]),
    lib(
      'with a rule and a reason',
      `// deadwood-ignore-next-line unused-export -- for plugins\n${a}`,
      [],
    ),
    lib('past a doc comment', `// deadwood-ignore-next-line\n/**\n * Doc.\n */\n${a}`, []),
    lib(
      'an import of several lines',
      `// deadwood-ignore-next-line\nimport {\n  x,\n} from './gone';\nuse(x);`,
      [],
    ),
    lib('the file', `/* deadwood-ignore-file unused-export */\n${a}export type T = 1;`, [
      'unused-type T',
    ]),
    lib(
      "fallow's and tsr's markers",
      `// fallow-ignore-next-line unused-exports\n${a}// tsr-skip\nexport const b = 2;`,
      [],
    ),
    lib('a comment for another rule is stale', `// deadwood-ignore-next-line unused-type\n${a}`, [
      'stale-suppression deadwood-ignore-next-line unused-type',
      'unused-export a',
    ]),
    lib('not while its rule is off', `// deadwood-ignore-next-line unused-export\n${a}`, [], {
      rules: { 'unused-export': 'off' },
    }),
    ...['public', 'beta', 'alpha', 'expected-unused'].map((tag) =>
      lib(`@${tag}`, `/** @${tag} */\n${a}`, []),
    ),
    lib('@internal', `/** @internal */\n${a}`, ['unused-export a']),
    lib('@internal in production', `/** @internal */\n${a}`, [], { production: true }),
    lib("a tag of one's own", `/** @keep */\n${a}export const b = 2;`, ['unused-export b'], {
      tags: ['-keep'],
    }),
    [
      '@expected-unused on what is used',
      {
        'src/index.ts': `import { a } from './lib'; use(a);`,
        'src/lib.ts': `/** @expected-unused */\n${a}`,
      },
      ['stale-suppression src/lib.ts @expected-unused a'],
    ],
  ]);

  test('a misspelt rule gets the nearest one', () => {
    const { findings } = analyseFiles({
      ...manifest(),
      'src/index.ts': '// deadwood-ignore-file unused-exprot\n',
    });
    expect(findings[0].message).toContain('Did you mean "unused-export"?');
  });
});

describe('config keys', () => {
  const usedHere = `${a}export type T = 1; use<T>(a);`;
  testCases([
    lib('ignore', a, [], { ignore: ['src'] }),
    lib('ignoreIssues', `${a}export type T = 1;`, ['unused-type T'], {
      ignoreIssues: { 'src/*': ['unused-export'] },
    }),
    lib('ignoreExports', `${a}export const b = 2;`, ['unused-export b'], {
      ignoreExports: [{ file: '**/lib.ts', exports: ['a'] }],
    }),
    lib('ignoreUnresolved', `import './gone/a'; import './lost';`, ['unresolved-import ./lost'], {
      ignoreUnresolved: ['./gone/.+'],
    }),
    lib(
      'ignoreDependencies',
      `import '@acme/a'; import 'react-dom';`,
      ['unlisted-dependency react-dom'],
      { ignoreDependencies: ['@acme/*', 'react'] },
    ),
    lib('ignoreExportsUsedInFile', usedHere, [], { ignoreExportsUsedInFile: true }),
    lib('the same, by kind', usedHere, ['unused-export a'], {
      ignoreExportsUsedInFile: { type: true },
    }),
    [
      'includeEntryExports',
      { 'src/index.ts': a, 'deadwood.json': { includeEntryExports: true } },
      ['unused-export src/index.ts a'],
    ],
    [
      'what an ignored file imports is in use',
      {
        'src/index.ts': '',
        'src/hook.ts': `import { a } from './lib'; use(a);`,
        'src/lib.ts': a,
        'deadwood.json': { ignoreFiles: ['src/hook.ts'] },
      },
      [],
    ],
    [
      'project and entry',
      {
        'jobs/a.ts': '',
        'jobs/old.ts': '',
        'other/b.ts': '',
        'deadwood.json': { entry: ['jobs/*.ts', '!jobs/old.ts'], project: 'jobs/**' },
      },
      ['unused-file jobs/old.ts'],
    ],
    [
      'only ! patterns in production',
      {
        'a.ts': '',
        'b.ts': `import './c';`,
        'c.ts': '',
        'deadwood.json': { entry: ['a.ts!', 'b.ts'], production: true },
      },
      ['unused-file c.ts'],
    ],
  ]);
});
