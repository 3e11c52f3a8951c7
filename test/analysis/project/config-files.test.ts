import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { loadConfigFile } from '../../../analysis/project/config-files/load.ts';
import { treeOf } from '../../support/project.ts';

const load = (text, files = {}, path = 'app/tool.config.ts') =>
  loadConfigFile(treeOf({ 'app/package.json': {}, ...files, [path]: text }), path);
const textsOf = (value) => value.strings().map(({ text }) => text);

describe('data formats', () => {
  test.each([
    ['a.json', '{\n// note\n"list": [\n"x",],}', 4],
    ['a.json5', "{\nlist: [\n'x']}", 3],
    ['a.json', "{\nlist: ['x']}", 2],
    ['a.yml', 'base: &base\n  list:\n    - x\n<<: *base', 3],
    ['a.toml', '# note\nlist = [\n"x"]', 3],
    ['.arc', '{\n"list": ["x"]}', 2],
    ['.arc', '# note\nlist: [x]', 2],
    ['a.cjs', 'module.exports = {\r\nlist: ["x"] }', 2],
  ])('%s gives each string with its line', (path, text, line) => {
    expect(load(text, {}, path).get('list').strings()).toMatchObject([{ text: 'x', path, line }]);
  });

  test.each([
    ['a.json', '{\n"a": 1 "b"}', /comma expected on line 2/],
    ['a.yaml', 'a: [1\nb: 2', /line 2/],
    ['a.toml', 'a = ', /Invalid TOML/],
    ['a.ts', '\nexport default {', /on line 2/],
  ])('%s says why it does not parse', (path, text, reason) => {
    expect(load(text, {}, path).error).toMatch(reason);
  });

  test('a missing file is unset', () => {
    const value = loadConfigFile(treeOf({}), 'a.json');
    expect([value.isSet, value.error, value.get('a', 'b').strings()]).toEqual([
      false,
      undefined,
      [],
    ]);
  });

  test('any plain value reads the same from JSON, YAML and a script', () => {
    const word = fc.stringMatching(/^[a-z][\w ./-]{0,8}$/);
    const { record } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        word,
        fc.nat(),
        fc.boolean(),
        fc.array(tie('value'), { maxLength: 3 }),
        tie('record'),
      ),
      record: fc.dictionary(word, tie('value'), { maxKeys: 3, noNullPrototype: true }),
    }));
    const property = fc.property(record, (plain) => {
      const json = JSON.stringify(plain);
      const files = { 'a.json': json, 'a.yml': stringify(plain), 'a.js': `export default ${json}` };
      for (const [path, text] of Object.entries(files))
        expect(load(text, {}, path).toPlain()).toEqual(plain);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe('scripts', () => {
  const PRELUDE = `import path, { join } from 'node:path'; import fs from 'fs'; import { fileURLToPath } from 'url';
    import { defineConfig, mergeConfig, withThing } from 'tool'; import fg from 'fast-glob';`;
  const FILES = {
    'app/shared.ts': `export const names = ['s']; export default { list: ['d'] }; export * from './more.js';`,
    'app/more.ts': 'export function more(name) { return [name, `${name}2`] }',
    'app/old.cjs': `exports.list = ['cjs']`,
    'app/data.json': { list: ['json'] },
    'app/src/a.ts': '',
    'app/src/b/index.ts': '',
    'preset/package.json': { name: '@acme/preset', exports: { './base': './base.js' } },
    'preset/base.js': `module.exports = { list: ['sibling'] }`,
  };

  test.each([
    ['templates', 'const a = "x"; export default { list: [`${a}-y`, a + "z"] }', ['x-y', 'xz']],
    [
      'destructuring',
      'const { a, b: [c = "c"], ...d } = { a: "a", b: [], e: "e" }; export default { list: [a, c, d.e, d.a] }',
      ['a', 'c', 'e'],
    ],
    [
      'spreads',
      'const a = { list: ["a"] }; export default { ...a, list: [...a.list, "b"] }',
      ['a', 'b'],
    ],
    [
      'a write after a return that may be taken',
      'const c = { list: ["a"] }; export default (env) => { if (env) return c; c.list = ["b"]; return c }',
      ['b', 'a'],
    ],
    [
      'typeof',
      'const c = { list: ["a"] }; export default typeof c === "function" ? { list: ["b"] } : c',
      ['a'],
    ],
    ['both arms', 'export default { list: process.env.CI ? ["a"] : ["b"] }', ['a', 'b']],
    [
      'the arm that is sure',
      'const on = 1 === 2; export default { list: on ? ["a"] : ["b"] }',
      ['b'],
    ],
    [
      'a conditional spread',
      'export default { list: ["a"], ...(process.env.CI && { list: ["b"] }) }',
      ['b', 'a'],
    ],
    [
      'a fallback',
      'export default { list: [process.env.A ?? "a", process.env.B || "b"] }',
      ['a', 'b'],
    ],
    [
      'mutation',
      'const c = { list: ["a"] }; c.list = ["b"]; if (process.env.CI) c.list.push("c"); export default c',
      ['b', 'c'],
    ],
    [
      'early returns',
      'export default async ({ mode }) => { if (mode === "x") return { list: ["a"] }; return { list: ["b"] } }',
      ['a', 'b'],
    ],
    [
      'switch and try',
      'let a; switch (process.env.A) { case "1": a = "a"; break; default: a = "b" } try { a = [a, "c"] } catch {} export default { list: a }',
      ['b', 'a', 'c'],
    ],
    [
      'loops',
      'const list = []; for (const a of ["a"]) list.push(a); for (const k in { b: 1 }) list.push(k); export default { list }',
      ['a', 'b'],
    ],
    [
      'hoisted functions',
      'export default make("a"); function make(a, ...b) { return { list: [a, ...b] } }',
      ['a'],
    ],
    [
      'wrappers',
      'export default withThing({ other: 1 })(withThing(defineConfig(() => ({ list: ["a"] }))))',
      ['a'],
    ],
    [
      'merging',
      'export default mergeConfig({ list: ["a"] }, defineConfig({ list: ["b"] }))',
      ['a', 'b'],
    ],
    [
      'array methods',
      'export default { list: ["a", false, "b"].filter(Boolean).map((x) => x.toUpperCase()).concat(["c"]).flat() }',
      ['A', 'B', 'c'],
    ],
    [
      'string methods',
      'export default { list: ["a.ts".replace(/\\.ts$/, ".js"), ..."b,c".split(","), ["d", "e"].join("/")] }',
      ['a.js', 'b', 'c', 'd/e'],
    ],
    [
      'object methods',
      'export default Object.assign({}, Object.fromEntries(Object.entries({ list: "a" }).map(([k, v]) => [k, [v]])))',
      ['a'],
    ],
    [
      'reduce',
      'export default ["a", "b"].reduce((all, x) => ({ list: [...all.list, x] }), { list: [] })',
      ['a', 'b'],
    ],
    [
      'local imports',
      'import d, { names, more } from "./shared"; export default { list: [d.list, names, more("m")] }',
      ['d', 's', 'm', 'm2'],
    ],
    [
      'require and import()',
      'export default { list: [require("./old.cjs").list, (await import("./data.json")).default.list] }',
      ['cjs', 'json'],
    ],
    ['a re-export', 'export { default } from "./shared.js"', ['d']],
    ['a sibling package', 'import base from "@acme/preset/base"; export default base', ['sibling']],
    [
      'reading JSON',
      'export default JSON.parse(fs.readFileSync(new URL("./data.json", import.meta.url), "utf8"))',
      ['json'],
    ],
    [
      'listing files',
      'export default { list: [fs.readdirSync("src"), fg.sync("src/**/index.ts")] }',
      ['a.ts', 'b', 'src/b/index.ts'],
    ],
    [
      'writes to a parameter',
      'export default (config) => { config.list.push("a"); return config }',
      ['a'],
    ],
  ])('%s', (_, code, expected) => {
    expect(textsOf(load(PRELUDE + code, FILES).get('list'))).toEqual(expected);
  });

  test.each([
    'path.resolve(__dirname, "src/a.ts")',
    'path.resolve("src", "a.ts")',
    'join(process.cwd(), "src/a.ts")',
    'join(import.meta.dirname, "../app/src/a.ts")',
    'fileURLToPath(new URL("./src/a.ts", import.meta.url))',
    'new URL("src/a.ts", import.meta.url).pathname',
    'join(path.dirname(fileURLToPath(import.meta.url)), "src/a.ts")',
    'require.resolve("./src/a.ts")',
  ])('%s is a path in the tree', (code) => {
    expect(load(`${PRELUDE} export default { at: ${code} }`).toPlain()).toEqual({
      at: './src/a.ts',
    });
  });

  test('a string points at the file and line where it was written', () => {
    const value = load('import { names } from "./shared";\nexport default names', {
      'app/shared.ts': '\nexport const names = ["a"]',
    });
    expect(value.strings()).toEqual([{ text: 'a', path: 'app/shared.ts', line: 2, column: 23 }]);
  });

  test('keeps the calls of packages, even in hooks that nothing calls', () => {
    const value = load(`import react from 'react-plugin'; const { Thing } = require('kit');
      export const extra = 'e';
      export default { plugins: [react({ babel: 'b' })], hook(app) { app.use(new Thing('t', 'u')) } }`);
    expect(value.get('plugins').packages()).toMatchObject([{ text: 'react-plugin' }]);
    expect(
      value.calls('react-*', 'default').map((call) => call.argument().get('babel').string),
    ).toEqual(['b']);
    expect(
      value.calls('kit', 'Thing').flatMap((call) => call.arguments().flatMap(textsOf)),
    ).toEqual(['t', 'u']);
    expect(value.callsNamed('use')).toHaveLength(1);
    expect(value.exported('extra').string).toBe('e');
  });

  test('tells what is known from what is not', () => {
    const value = load(
      'import { base } from "x"; export default { a: ["a"], b: [...base, "b"], c: process.env.C ? ["c"] : undefined }',
    );
    const traits = (key) => [value.get(key).isKnown, value.get(key).needsDefault];
    expect(['a', 'b', 'c', 'd'].map(traits)).toEqual([
      [true, false],
      [false, true],
      [true, true],
      [true, true],
    ]);
  });

  test('toPlain merges alternatives, drops the unknown and keeps patterns', () => {
    const value = load(
      'export default () => process.env.A ? { a: ["x", process.env.B], r: [/^x/i] } : { a: ["y"], f: (text) => text }',
    );
    expect(value.toPlain()).toEqual({ a: ['x', 'y'], r: [/^x/i], f: true });
  });

  test.each([
    'while (true) {}; export default { list: ["a"] }',
    'const f = () => f(); export default { list: ["a", f()] }',
    'const o = { list: ["a"] }; o.list.push(o.list); o.self = o; export default o',
    'import self from "./tool.config"; export default { ...self, list: ["a"] }',
    'let s = "ab"; for (const _ of "x".concat("x,".repeat(99)).split(",")) s += s; export default { list: ["a"] }',
    'export default { list: ["a", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!".replace(/(a+)+$/, "")] }',
  ])('ends on %s', (code) => {
    const value = load(code);
    expect(textsOf(value.get('list'))).toEqual(['a']);
    expect(value.toPlain()).toHaveProperty('list');
  });

  test("a config that imports the project's own code keeps its value", () => {
    const chain = Array.from({ length: 200 }, (_, at) => [
      `app/m${at}.js`,
      `module.exports = [require('./m${at + 1}'), require('./m${at + 2}')]`,
    ]);
    const value = load(
      'export default { code: require("./m0"), list: ["a"] }',
      Object.fromEntries(chain),
    );
    expect([textsOf(value.get('list')), value.file.isCutShort()]).toEqual([['a'], false]);
  });

  test('stops when its steps run out', () => {
    const value = load(
      'const f = (n) => n === 60 ? [] : [f(n + 1), f(n + 1)]; export default f(0)',
    );
    expect([value.file.isCutShort(), value.isKnown]).toEqual([true, false]);
  });

  test('reaches nothing of the host', () => {
    const value =
      load(`const o = {}; o.__proto__ = { polluted: 'p' }; o.constructor.prototype.polluted = 'p';
      export default { ['__proto__']: { polluted: 'p' }, list: [process.env.PATH, ''.constructor.name, [].map.name, require('fs').readFileSync('../../outside')] }`);
    expect(textsOf(value.get('list'))).toEqual([]);
    expect([{}.polluted, value.toPlain().polluted]).toEqual([undefined, undefined]);
  });
});
