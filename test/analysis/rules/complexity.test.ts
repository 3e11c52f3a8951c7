import { describe, expect, test } from 'vitest';
import { extractScript } from '../../../analysis/languages/javascript/extract.ts';
import { allLive, branchy } from '../../support/code.ts';
import { analyseFiles, scanFiles } from '../../support/project.ts';

const functionsIn = (code: string) => extractScript(code, 'tsx').functions ?? [];

describe('scores', () => {
  test.each([
    ['return 1', 1, 0],
    ['if (a) b(); else c()', 2, 2],
    ['if (a) b(); else if (c) d(); else e()', 3, 3],
    ['if (a) b(); else { if (c) d() }', 3, 4],
    ['for (const a of b) { while (c) { if (d) e() } }', 4, 6],
    ['if (a) {} else if (b) { if (c) d() }', 4, 4],
    ['switch (a) { case 1: case 2: if (b) c(); default: }', 4, 3],
    ['try { if (a) b() } catch { if (c) d() } finally { e() }', 4, 4],
    ['return a ? (b ? 1 : 2) : 3', 3, 3],
    ['return (a ? b : c) ? 1 : 2', 3, 2],
    ['return a && b && c', 3, 1],
    ['return (a && b) || (c && d)', 4, 2],
    ['return a && !(b && c)', 3, 2],
    ['return a || (b ?? c)', 3, 0],
    ['return <p>{a && b && <i />}</p>', 3, 0],
    ['const { a = 1 } = b; a ||= c?.d?.()', 5, 0],
    ['x: for (;;) { for (;;) { break x; continue } }', 3, 4],
    ['if (a) return () => (b ? 1 : 2)', 2, 1],
    ['class A { b = c ? 1 : 2; static { if (d) e() } }', 1, 0],
  ])('%s', (body, cyclomatic, cognitive) => {
    expect(functionsIn(`function f() { ${body} }`)[0]).toMatchObject({ cyclomatic, cognitive });
  });
});

test('a function is named as a reader would name it', () => {
  const code = `
    const load = (async () => { rows.map(() => rows.find(() => 1)) }) as Loader;
    class Cart { add() {} static #drop = () => {} }
    exports.run = function () {};
    const table = { get size() {}, [key]() {} };
    app.get('/users', () => {});
    const Menu = memo(() => <a onClick={() => {}} />);
    export default () => {};`;
  expect(functionsIn(code).map(({ name }) => name)).toEqual([
    ...['load', 'load > map()', 'load > find()', 'Cart.add', 'Cart.#drop', 'run', 'size'],
    ...['<anonymous>', "get('/users')", 'Menu = memo()', 'onClick', 'default'],
  ]);
});

describe('complex-function', () => {
  test('a function at the limit passes, and one above it is told its score', () => {
    const files = { ...allLive(), 'src/a.ts': branchy('fine', 15) + branchy('deep', 16) };
    expect(analyseFiles(files).findings).toMatchObject([
      {
        rule: 'complex-function',
        symbol: 'deep',
        line: 18,
        endLine: 35,
        severity: 'warn',
        message: '"deep" has a cognitive complexity of 16 (limit 15).',
        metrics: { cyclomatic: 17, cognitive: 16 },
      },
    ]);
  });

  test('limits may lie below what the facts keep', () => {
    const files = { ...allLive({ health: { maxCyclomatic: 2 } }), 'src/a.ts': branchy('two', 2) };
    expect(scanFiles(files)).toEqual(['complex-function src/a.ts two']);
  });

  test('live code in a folder of templates is code', () => {
    const files = { ...allLive(), 'src/template/a.ts': branchy('a', 16) };
    expect(scanFiles(files)).toEqual(['complex-function src/template/a.ts a']);
  });

  test('namesakes each have a finding', () => {
    const inner = (topic: string) => `{\n${branchy('run', 16, topic).replace('export ', '')}}\n`;
    expect(scanFiles({ ...allLive(), 'src/a.ts': inner('a') + inner('b') })).toEqual([
      'complex-function src/a.ts run',
      'complex-function src/a.ts run (2)',
    ]);
  });

  test('the lines of a component are those of its file', () => {
    const component = `<template>\n  <p />\n</template>\n<script>\n${branchy('go', 16)}</script>\n`;
    const { findings } = analyseFiles({ ...allLive(), 'src/A.vue': component });
    expect(findings).toMatchObject([{ symbol: 'go', line: 5, endLine: 22 }]);
  });

  test.each([
    ['a test', { 'src/a.test.ts': branchy('a', 16) }],
    ['generated code', { 'src/a.ts': `// @generated\n${branchy('a', 16)}` }],
    ['minified code', { 'src/a.js': branchy('a', 99).replaceAll('\n', '') }],
    [
      'an ignored file',
      { ...allLive({ health: { ignore: ['src'] } }), 'src/a.ts': branchy('a', 16) },
    ],
    [
      'our comment',
      { 'src/a.ts': `// deadwood-ignore-next-line complex-function\n${branchy('a', 16)}` },
    ],
    [
      "fallow's comment",
      { 'src/a.ts': `// fallow-ignore-next-line complexity\n${branchy('a', 16)}` },
    ],
  ])('nothing is said about %s', (_, files) => {
    expect(scanFiles({ ...allLive(), ...files })).toEqual([]);
  });

  test("fallow's limits carry over", () => {
    const files = {
      'package.json': { name: 'shop' },
      '.fallowrc.json': { health: { maxCognitive: 6, ownership: {} } },
      'src/index.ts': branchy('a', 7),
    };
    expect(scanFiles(files)).toEqual(['complex-function src/index.ts a']);
  });
});
