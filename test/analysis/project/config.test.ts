import { describe, expect, test } from 'vitest';
import { readConfig } from '../../../analysis/analyse.ts';
import { manifest, testCases, treeOf } from '../../support/project.ts';

describe('a wrong config', () => {
  test.each([
    [
      'deadwood.json',
      '{ "entyr": [] }',
      'deadwood.json: "entyr" is not a known key. Did you mean "entry"?',
    ],
    [
      'deadwood.json',
      '{ "rules": { "unused-exports": "off" } }',
      '"rules.unused-exports" is not a known key. Did you mean "unused-export"?',
    ],
    [
      'deadwood.json',
      '{ "rules": { "unused-file": "warning" } }',
      '"rules.unused-file" can\'t be "warning". Did you mean "warn"?',
    ],
    ['deadwood.json', '{ "entry": 5 }', '"entry" must be a string or a list of strings, not 5.'],
    [
      'deadwood.json',
      '{ "workspaces": { "a": { "jest": { "entyr": [] } } } }',
      '"workspaces.a.jest.entyr" is not a known key. Did you mean "entry"?',
    ],
    [
      'deadwood.json',
      '{ "gate": { "tolerance": "some" } }',
      '"gate.tolerance" must be a count such as 5',
    ],
    ['deadwood.json', '{ "entry": [ }', "deadwood.json doesn't parse"],
    ['deadwood.json', '[]', 'the config must be an object'],
    [
      '.github/deadwood.yml',
      'gate:\n  mode: totl\n',
      '.github/deadwood.yml: "gate.mode" can\'t be "totl". Did you mean "total"?',
    ],
    [
      'package.json',
      '{ "deadwood": { "ignroe": [] } }',
      'package.json: "deadwood.ignroe" is not a known key. Did you mean "ignore"?',
    ],
    ['knip.json', '{ "entry": true }', 'knip.json: "entry" must be a string or a list of strings'],
  ])('in %s: %s', (path, text, message) => {
    expect(() => readConfig(treeOf({ [path]: text }))).toThrow(message);
  });
});

describe("other tools' configs", () => {
  const project = {
    ...manifest({ dependencies: { '@acme/a': '1', 'kept-by-nothing': '1' } }),
    'src/index.ts': `import './lib';`,
    'src/lib.ts': 'export const a = 1;',
    'jobs/run.ts': '',
  };
  const expected = ['unused-dependency package.json kept-by-nothing'];
  const knip = `{ entry: ['jobs/*.ts'], ignoreDependencies: [/acme/], rules: { exports: 'off', nsTypes: 'warn' }, treatConfigHintsAsErrors: true }`;
  testCases([
    [
      'a knip script',
      { ...project, 'knip.ts': `const config = ${knip};\nexport default async () => config;` },
      expected,
    ],
    [
      'knip workspaces, filters and tool keys',
      {
        ...project,
        'knip.jsonc': {
          exclude: ['exports'],
          workspaces: { '.': { jest: { entry: 'jobs/*.ts' }, ignoreDependencies: ['@acme/.+'] } },
        },
        'jest.config.json': {},
      },
      expected,
    ],
    [
      'a fallow config that extends another',
      {
        ...project,
        '.fallowrc.json': {
          extends: ['./base.json'],
          entry: ['jobs/*.ts'],
          ignoreDependencies: ['@acme/a'],
          duplicates: { mode: 'weak' },
        },
        'base.json': { rules: { 'unused-exports': 'off' } },
      },
      expected,
    ],
    [
      'fallow in TOML',
      {
        ...project,
        'fallow.toml':
          'ignorePatterns = ["jobs/**"]\nignoreDependencies = ["@acme/a"]\n[[overrides]]\nfiles = ["src/**"]\n[overrides.rules]\nunused-exports = "off"\n',
      },
      expected,
    ],
  ]);

  test('ours comes first', () => {
    expect(readConfig(treeOf({ 'knip.json': {}, 'package.json': { deadwood: {} } })).path).toBe(
      'package.json',
    );
  });
});
