import { describe, expect, it } from 'vitest';
import {
  factsOf,
  optionalSpecifiers,
  readsOf,
  reportableExports,
  requiredSpecifiers,
} from '../../support/facts.ts';

const SCRIPT = `<script setup lang="ts">import * as ns from './ns';</script>`;
const withTemplate = (markup: string) => factsOf('.vue', SCRIPT, `<template>${markup}</template>`);

describe('a Vue template', () => {
  it.each([
    '{{ ns.a }}',
    '{{ 1 <b ? ns.a : "}" }}',
    '<p :title="ns.a" />',
    '<p v-if="x > 1 && (ns.a as string)" />',
    '<p @click="x = 1; ns.a()" />',
    '<p @click.stop="function () { ns.a() }" />',
    '<p :[ns.a].prop="1" />',
    '<p v-for="({ id }, index) in ns.a" />',
    '<p v-for="item of ns.a" />',
    '<p #row="{ size = ns.a }" />',
    '<p v-bind="{ x: ns.a } // why" />',
    '<template v-if="x"><ns.a /></template>',
  ])('reads one member in %s', (markup) => {
    expect(readsOf(withTemplate(markup), './ns')).toEqual(['a@2']);
  });

  it.each(['<!-- {{ ns.a }} -->', '<p title="ns.a">ns.a</p>'])('reads nothing in %s', (markup) => {
    expect(readsOf(withTemplate(`${markup}{{ ns.b }}`), './ns')).toEqual(['b@2']);
  });

  it('counts all that a broken expression names, and keeps the rest exact', () => {
    const facts = factsOf(
      '.vue',
      `<script setup>import * as ns from './ns'; import * as ok from './ok';</script>`,
      `<template><p :a="ns.a ) class import('./late.js')" :b="ok.b" /></template>`,
    );
    expect(facts.error).toBeUndefined();
    expect(readsOf(facts, './ns')).toEqual(['*@2']);
    expect(readsOf(facts, './ok')).toEqual(['b@2']);
    expect(requiredSpecifiers(facts)).toContain('./late.js');
  });

  it('offers tags, directives and variables for auto-import, but no native tag', () => {
    const { freeNames } = withTemplate(
      '<user-card v-tool-tip :user-id /><LazyChart /><button>{{ total }}</button><tr is="vue:my-row" />',
    );
    expect(freeNames).toEqual(
      expect.arrayContaining(['UserCard', 'vToolTip', 'userId', 'Chart', 'total', 'MyRow']),
    );
    expect(freeNames).not.toContain('Button');
  });

  it('counts every word of Pug', () => {
    const facts = factsOf(
      '.vue',
      SCRIPT,
      '<template lang="pug">',
      'user-card(:a="1 <ns.a")',
      '</template>',
    );
    expect(readsOf(facts, './ns')).toEqual(['*@3']);
    expect(facts.freeNames).toContain('UserCard');
    expect(optionalSpecifiers(facts)).toContain('pug');
  });
});

describe('the blocks of a Vue file', () => {
  it('gives both scripts one scope, with every declaration a root', () => {
    const facts = factsOf(
      '.vue',
      `<script lang="ts">import * as ns from './ns'; export const extra = 1; export default {};</script>`,
      `<script setup lang="ts" generic="T extends ns.Row<string>">`,
      'export interface Props { row: T }',
      'const unread = () => ns.a; defineProps<Props>();',
      '</script>',
    );
    expect(readsOf(facts, './ns')).toEqual(['Row@2', 'a@4']);
    expect(reportableExports(facts)).toEqual(['extra']);
    expect(facts.declarations.filter(({ isRoot }) => !isRoot)).toEqual([]);
  });

  it('has a default export without any script', () => {
    expect(factsOf('.vue', '<template><p /></template>').exports).toMatchObject([
      { name: 'default', isRegistered: true },
    ]);
  });

  it('follows src and styles, and skips custom blocks', () => {
    const facts = factsOf(
      '.vue',
      '<template src="./view.html" /><script src="./logic.ts"></script>',
      `<docs><script>import './sample';</script></docs>`,
      `<style lang="scss">@use './theme'; p { color: v-bind('palette.red') }</style>`,
    );
    expect(requiredSpecifiers(facts)).toEqual(['./view.html', './logic.ts', './theme']);
    expect(optionalSpecifiers(facts)).toContain('sass');
    expect(facts.freeNames).toContain('palette');
  });

  it('reports a broken script at its own line, and keeps its imports', () => {
    const facts = factsOf(
      '.vue',
      '<template><p /></template>',
      '<script>',
      `import a from './a';`,
      'const = ;',
      '</script>',
    );
    expect(facts.error).toMatchObject({ line: 4 });
    expect(optionalSpecifiers(facts)).toContain('./a');
  });

  it('keeps positions with CRLF and multi-byte text', () => {
    const template = `<template><p title="😀é" :is="import('./b.vue')" /></template>`;
    const script = `<!-- 日本 --><script>import './a';`;
    const facts = factsOf(
      '.vue',
      `${template}\r`,
      `${script}\r`,
      '// deadwood-ignore-next-line\r',
      'export const x = 1;</script>',
    );
    expect(facts.imports.slice(0, 2)).toMatchObject([
      { specifier: './a', line: 2, column: script.indexOf("'./a") + 1 },
      { specifier: './b.vue', line: 1, column: template.indexOf("'./b") + 1 },
    ]);
    expect(facts.exports[0]).toMatchObject({ name: 'x', line: 4, column: 14 });
    expect(facts.suppressions).toMatchObject([{ line: 3, target: 4 }]);
  });

  it('reads ignore comments in markup and in styles', () => {
    const { suppressions } = factsOf(
      '.vue',
      '<!-- deadwood-ignore-file unused-file -->',
      '<style>/* deadwood-ignore-next-line unresolved-import */</style>',
    );
    expect(suppressions.map(({ rules, target }) => [rules, target])).toEqual([
      [['unresolved-import'], 3],
      [['unused-file'], undefined],
    ]);
  });
});

describe('Markdown as a Vue page', () => {
  it('reads scripts, tags and snippets, but no samples', () => {
    const facts = factsOf(
      '.md',
      'Write `<script>` or `<Inline />`.',
      '```vue',
      `<script setup>import Sample from './Sample.vue';</script>`,
      '```',
      `    <script>import './indented';</script>`,
      `<script setup>import Demo from './Demo.vue';</script>`,
      '<Demo /> <color-box {size} />',
      '<<< ./snippet.js{2}',
    );
    expect(requiredSpecifiers(facts)).toEqual(['./Demo.vue']);
    expect(readsOf(facts, './Demo.vue')).toEqual(['default@7']);
    expect(optionalSpecifiers(facts)).toEqual(['./snippet.js']);
    expect(facts.freeNames).toEqual(expect.arrayContaining(['ColorBox', 'size']));
    expect(facts.freeNames).not.toContain('Inline');
  });
});
