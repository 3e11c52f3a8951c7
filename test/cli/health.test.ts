import { describe, expect, test } from 'vitest';
import { branchy, passage } from '../support/code.ts';
import { createRepo, tempDir, writeFiles } from '../support/repo.ts';
import { deadwood, SHOP } from './command.ts';

const project = {
  'package.json': { name: 'shop', private: true },
  'deadwood.json': { entry: ['src/*'] },
};

describe('hotspots', () => {
  const { dir, commit } = createRepo({
    ...project,
    'src/old.ts': branchy('busy', 10),
    'src/deep.ts': branchy('deep', 20),
    'src/plain.ts': 'export const a = 0;',
  });
  for (const at of [1, 2]) {
    commit({
      'src/old.ts': `${branchy('busy', 10)}// ${at}`,
      'src/plain.ts': `export const a = ${at};`,
    });
  }
  commit({ 'src/old.ts': null, 'src/busy.ts': branchy('busy', 10) });

  test('rank complexity by churn, through renames', () => {
    expect(deadwood(dir, 'health -f json').json()).toMatchObject({
      version: 1,
      hotspots: [
        { path: 'src/busy.ts', commits: 4, complexity: 10, score: 50 },
        { path: 'src/deep.ts', commits: 1, complexity: 20, score: 25 },
      ],
      functions: [{ name: 'deep', cognitive: 20, cyclomatic: 21 }, { name: 'busy' }],
    });
  });

  test('of a commit count only its history', () => {
    const { hotspots } = deadwood(dir, 'health -f json --top 1 --ref HEAD~3').json();
    expect(hotspots).toEqual([{ path: 'src/deep.ts', commits: 1, complexity: 20, score: 100 }]);
  });

  test('are shown in a terminal and in Markdown', () => {
    expect(deadwood(dir, 'health').stdout).toMatch(/50 +4 +10 +src\/busy\.ts/);
    expect(deadwood(dir, 'health -f markdown').stdout).toContain('| 50 | 4 | 10 | `src/busy.ts` |');
  });
});

describe('the score', () => {
  test('is 100 for a clean folder, which needs no history', () => {
    const dir = writeFiles(tempDir(), { ...project, 'src/a.ts': branchy('a', 3) });
    const { status, stdout } = deadwood(dir, 'health --min-score 100');
    expect(stdout).toContain('no git history');
    expect(stdout).toContain('Health 100 of 100, grade A');
    expect(status).toBe(0);
  });

  test('follows its formula, gates, and is on the badge', () => {
    const simple = Array.from({ length: 43 }, (_, at) => `function f${at}() {}\nf${at}();\n`);
    const dir = writeFiles(tempDir(), {
      ...project,
      'src/a.ts': branchy('a', 16) + simple.join(''),
      'src/b.ts': passage('cart'),
      'src/c.ts': passage('cart'),
    });
    const { score } = deadwood(dir, 'health -f json').json();
    const [, complexity, copies] = score.parts;
    expect(complexity).toEqual({ name: 'complexity', count: 1, total: 50, penalty: 5 });
    expect(copies.penalty).toBeCloseTo((25 * copies.count) / copies.total / 0.2, 0);
    expect(copies.count).toBeGreaterThan(50);
    expect(score.value).toBe(Math.round(95 - copies.penalty));
    const badge = deadwood(dir, `health -f badge --min-score ${score.value + 1}`);
    expect(badge.stdout).toContain(`health: ${score.value} ${score.grade}`);
    expect(badge.status).toBe(1);
    expect(deadwood(dir, 'scan -f badge').stdout).toContain(`health ${score.value}`);
  });
});

test('scan writes its page, and refuses coverage that is not there in one line', () => {
  const dir = writeFiles(tempDir(), SHOP);
  expect(deadwood(dir, 'scan -f html').stdout).toMatch(/^<!doctype html>[^]*Health[^]*treemap/);
  expect(deadwood(dir, 'scan --coverage none.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^[^\n]*none\.json can't be read[^\n]*\n$/),
  });
});
