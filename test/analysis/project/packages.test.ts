import { describe, expect, it } from 'vitest';
import { defaultConfig } from '../../../analysis/project/config/load.ts';
import { PackageIndex } from '../../../analysis/project/packages/package-index.ts';
import { packageManagerOf } from '../../../analysis/project/packages/package-manager.ts';
import { loadProject } from '../../../analysis/project/project.ts';
import { treeOf } from '../../support/project.ts';
import type { Files } from '../../support/repo.ts';

function load(files: Files) {
  const project = loadProject(treeOf(files), defaultConfig());
  const at = (dir: string) => project.workspaceOf(`${dir}package.json`);
  return { project, packages: new PackageIndex(project), root: at(''), app: at('app/') };
}

// Version 1 of the tool has a command. Version 2, which the app gets, has a peer instead.
const MANIFESTS = {
  'package.json': {
    workspaces: ['app'],
    dependencies: { '@x/tool': '^1', next: 'npm:@x/tool@^2' },
  },
  'app/package.json': { name: 'app', dependencies: { '@x/tool': '^2' } },
};

const pnpm = (version: string, [one, two, alias]: string[], [first, second, deep]: string[]) => `
lockfileVersion: ${version}

importers:

  .:
    dependencies:
      '@x/tool':${one}
      next:${alias}

  app:
    dependencies:
      '@x/tool':${two}

packages:

  ${first}:
    hasBin: true

  ${second}:
    peerDependencies:
      '@x/host': '*'

  ${deep}:
    resolution: {integrity: sha512-0}
`;
const nested = (version: string) => `\n        specifier: '*'\n        version: '${version}'`;
const PNPM_9 = pnpm(
  "'9.0'",
  ['1.0.0', '2.0.0(@x/host@1.0.0)', '@x/tool@2.0.0(@x/host@1.0.0)'].map(nested),
  ["'@x/tool@1.0.0'", "'@x/tool@2.0.0'", 'deep@1.0.0'],
);
const PEER = { peerDependencies: { '@x/host': '*' } };
const NPM = {
  lockfileVersion: 3,
  packages: {
    'node_modules/@x/tool': { bin: { go: 'go.js' } },
    'node_modules/next': { name: '@x/tool', ...PEER },
    'app/node_modules/@x/tool': PEER,
    'node_modules/next/node_modules/deep': {},
  },
};

const LOCKFILES: [string, Files, string[] | undefined][] = [
  ['npm 3', { 'package-lock.json': NPM }, ['go']],
  ['a shrinkwrap', { 'npm-shrinkwrap.json': NPM, 'package-lock.json': { packages: {} } }, ['go']],
  [
    'pnpm 5',
    {
      'pnpm-lock.yaml': pnpm(
        '5.4',
        [' 1.0.0', ' 2.0.0_@x+host@1.0.0', ' /@x/tool/2.0.0_@x+host@1.0.0'],
        ['/@x/tool/1.0.0', '/@x/tool/2.0.0_@x+host@1.0.0', '/deep/1.0.0'],
      ),
    },
    undefined,
  ],
  [
    'pnpm 6',
    {
      'pnpm-lock.yaml': pnpm("'6.0'", ['1.0.0', '2.0.0(a@1)', '/@x/tool@2.0.0(a@1)'].map(nested), [
        '/@x/tool@1.0.0',
        '/@x/tool@2.0.0(a@1)',
        '/deep@1.0.0',
      ]),
    },
    undefined,
  ],
  ['pnpm 9', { 'pnpm-lock.yaml': PNPM_9 }, undefined],
  [
    'pnpm 9 in two documents, with CRLF',
    { 'pnpm-lock.yaml': `---\nlockfileVersion: '9.0'\n\n---${PNPM_9}`.replaceAll('\n', '\r\n') },
    undefined,
  ],
  [
    'Yarn 4',
    {
      'yarn.lock': `
__metadata:
  version: 8

"@x/tool@npm:^1, @x/tool@npm:^1.0":
  bin:
    go: go.js

"@x/tool@npm:^2, next@npm:@x/tool@^2":
  peerDependencies:
    "@x/host": "*"

"deep@npm:1":
  version: 1.0.0
`,
    },
    ['go'],
  ],
  [
    'Bun',
    {
      'bun.lock': `{
  "packages": {
    "@x/tool": ["@x/tool@1.0.0", "", { "bin": { "go": "go.js" } }],
    "next": ["@x/tool@2.0.0", "", ${JSON.stringify(PEER)}],
    "app/@x/tool": ["@x/tool@2.0.0", "", ${JSON.stringify(PEER)}],
    "next/deep": ["deep@1.0.0", "", {}],
  },
}`,
    },
    ['go'],
  ],
];

describe('a lockfile', () => {
  it.each(LOCKFILES)(
    'of %s gives each workspace and alias its own version',
    (_, files, binaries) => {
      const { packages, root, app } = load({ ...MANIFESTS, ...files });
      const second = { binaries: [], hasBinaries: false, peers: ['@x/host'], isKnown: true };
      expect(packages.about('@x/tool', root)).toMatchObject({
        binaries,
        hasBinaries: true,
        peers: [],
      });
      expect(packages.about('@x/tool', app)).toMatchObject(second);
      expect(packages.about('next', app)).toMatchObject(second);
      expect([packages.isInstalled('deep'), packages.isInstalled('@x/host')]).toEqual([
        true,
        false,
      ]);
    },
  );

  it.each<Files>([
    {
      'yarn.lock':
        '# yarn lockfile v1\n\n"alias@npm:deep@1", "other@^1":\n  version "1.0.0"\n\nnext@^14:\n  version "14.0.0"\n',
    },
    {
      'package-lock.json': {
        dependencies: { next: { dependencies: { alias: { version: 'npm:deep@1' } } } },
      },
    },
  ])('that only has names leaves the rest to the table', (files) => {
    const { packages, root } = load({
      'package.json': { dependencies: { next: '^14' } },
      ...files,
    });
    expect(packages.about('next', root)).toMatchObject({
      peers: ['react', 'react-dom'],
      isKnown: false,
    });
    expect([packages.isInstalled('deep'), packages.isInstalled('react')]).toEqual([true, false]);
  });

  it('in a workspace comes first, and says nothing of what the root lacks', () => {
    const own = { packages: { 'node_modules/@x/tool': { bin: { own: 'own.js' } } } };
    const files = { ...MANIFESTS, 'app/package-lock.json': own };
    const { packages, app } = load({ ...files, 'package-lock.json': NPM });
    expect(packages.about('@x/tool', app).binaries).toEqual(['own']);
    expect(load(files).packages.isInstalled('deep')).toBeUndefined();
  });

  it.each([
    [
      'pnpm-lock.yaml',
      `${PNPM_9}<<<<<<< HEAD\n=======\n>>>>>>> main\n`,
      /merge conflict.*pnpm install/,
    ],
    ['package-lock.json', '{ "packages": {', /line 1.*npm install/],
  ])('that is broken is a diagnostic: %s', (path, text, message) => {
    const { packages, project, root } = load({ ...MANIFESTS, [path]: text });
    expect(packages.about('@x/tool', root).isKnown).toBe(false);
    expect(packages.isInstalled('deep')).toBeUndefined();
    expect(project.diagnostics).toEqual([{ path, message: expect.stringMatching(message) }]);
  });
});

describe('other sources', () => {
  it('puts a sibling workspace first', () => {
    const { packages, root } = load({
      'package.json': { workspaces: ['app'], dependencies: { typescript: '*' } },
      'app/package.json': {
        name: 'typescript',
        bin: 'cli.js',
        exports: { '.': { types: './a.d.ts' } },
      },
    });
    expect(packages.about('typescript', root)).toMatchObject({
      binaries: ['typescript'],
      hasOwnTypes: true,
    });
  });

  it('takes from an installed manifest what the lockfile leaves out', () => {
    const installed = { name: '@x/tool', bin: { go: 'go.js' }, types: 'a.d.ts', ...PEER };
    const { packages, root } = load({
      ...MANIFESTS,
      'pnpm-lock.yaml': PNPM_9,
      'node_modules/@x/tool/package.json': installed,
    });
    expect(packages.about('@x/tool', root)).toMatchObject({
      binaries: ['go'],
      hasOwnTypes: true,
      peers: [],
    });
  });
});

describe('the providers of a command', () => {
  const names = [
    'typescript',
    'jest',
    '@storybook/jest',
    '@types/node',
    'ship-cli',
    '@lint/cli',
    '@acme/pack',
    '@acme/dev',
  ];
  const { packages, app } = load({
    'package.json': {
      workspaces: ['app'],
      devDependencies: Object.fromEntries(names.map((name) => [name, '1'])),
    },
    'app/package.json': { devDependencies: { ts5: 'npm:typescript@5' } },
  });

  it.each([
    ['tsc', ['ts5', 'typescript']],
    ['typescript', []],
    ['jest', ['jest']],
    ['node', []],
    ['ship', ['ship-cli']],
    ['lint', ['@lint/cli']],
    ['pack', ['@acme/pack']],
    ['acme-dev', ['@acme/dev']],
    ['unheard-of', []],
  ])('%s comes from %j', (binary, providers) => {
    expect(packages.providersOf(binary, app)).toEqual(providers);
  });
});

it('guesses more freely for a package that is known to have commands', () => {
  const manifest = { 'package.json': { dependencies: { '@moonjs/core': '1' } } };
  const lockfile = "lockfileVersion: '9.0'\npackages:\n  '@moonjs/core@1.0.0':\n    hasBin: true\n";
  const providers = [manifest, { ...manifest, 'pnpm-lock.yaml': lockfile }]
    .map(load)
    .map(({ packages, root }) => packages.providersOf('moon', root));
  expect(providers).toEqual([[], ['@moonjs/core']]);
});

describe('the package manager', () => {
  it.each<[string, Files]>([
    ['npm', {}],
    ['yarn', { 'package.json': { packageManager: 'yarn@4.1.0' }, 'pnpm-lock.yaml': '' }],
    ['bun', { 'package.json': { devEngines: { packageManager: { name: 'bun' } } } }],
    ['pnpm', { 'package-lock.json': '', 'pnpm-lock.yaml': '' }],
    ['bun', { 'bun.lockb': '', 'yarn.lock': '' }],
  ])('is %s with %j', (manager, files) => {
    expect(packageManagerOf(load({ 'package.json': {}, ...files }).project)).toBe(manager);
  });
});
