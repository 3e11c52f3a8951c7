import { describe, expect, it } from 'vitest';
import { factsOf, optionalSpecifiers, requiredSpecifiers } from '../../support/facts.ts';

describe('a style sheet', () => {
  it.each([
    [
      '.css',
      `@import url(a.css) layer(x); @import"b.css"; @import url( 'c.css?v=1' );`,
      ['a.css', 'b.css', 'c.css'],
    ],
    ['.css', '@import url(https://example.com/a.css); @import "//example.com/b.css";', []],
    [
      '.css',
      `/* @import 'a'; */ p { content: "@import 'b'"; background: url(//x/*.png) } @import 'c';`,
      ['c'],
    ],
    [
      '.css',
      `p { composes: a b from './a.css'; composes: c from global } @value x from "./b.css";`,
      ['./a.css', './b.css'],
    ],
    [
      '.css',
      `@plugin "daisyui" { themes: all } @config '../tw.js'; @reference "./a.css"; @source "../src";`,
      ['daisyui', '../tw.js', './a.css'],
    ],
    [
      '.scss',
      `@use 'sass:math'; @use 'a' with ($b: 'no'); @forward "c" show d; // @use 'e';`,
      ['a', 'c'],
    ],
    [
      '.scss',
      `@import '~lib/a',\n  '~/b', '~@/c'; @use 'pkg:@scope/d'; @import 'x-#{$y}';`,
      ['lib/a', '~/b', '@/c', '@scope/d'],
    ],
    ['.scss', `p { @include meta.load-css('a'); }`, ['a']],
    ['.sass', '@import a, dir/b\np\n  color: red', ['a', 'dir/b']],
    [
      '.less',
      `@import (reference, css) "a"; @import (optional) "b"; @import "@{dir}/c"; @config: 1;`,
      ['a'],
    ],
    ['.styl', `@require 'a'\n@import b`, ['a', 'b']],
  ])('%s: %s', (extension, text, specifiers) => {
    expect(requiredSpecifiers(factsOf(extension, text))).toEqual(specifiers);
  });

  it('uses its compiler, and the packages that hold its assets', () => {
    const facts = factsOf(
      '.less',
      '@tailwind base; p { src: url("~font/a.woff#x"), url(./b.png) }',
    );
    expect(optionalSpecifiers(facts)).toEqual(['less', 'font/a.woff', 'tailwindcss']);
  });

  it('reads on past a very large inlined image', () => {
    const facts = factsOf('.css', `p { background: url("data:${'A'.repeat(12e6)}") } @import 'a';`);
    expect(requiredSpecifiers(facts)).toEqual(['a']);
  });

  it('takes a wildcard as a glob', () => {
    expect(factsOf('.styl', `@import 'parts/*'`).globs).toMatchObject([
      { patterns: ['./parts/*'] },
    ]);
  });

  it('places imports and ignore comments', () => {
    const facts = factsOf(
      '.css',
      '/* é😀\r',
      '*/ /* deadwood-ignore-next-line */\r',
      '  @import "a";',
    );
    expect(facts.imports).toMatchObject([{ kind: 'style', line: 3, column: 11 }]);
    expect(facts.suppressions).toMatchObject([{ line: 2, target: 3, rules: [] }]);
  });
});
