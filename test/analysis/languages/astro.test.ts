import { describe, expect, it } from 'vitest';
import {
  factsOf,
  optionalSpecifiers,
  readsOf,
  reportableExports,
  requiredSpecifiers,
} from '../../support/facts.ts';

describe('an Astro file', () => {
  it.each([
    '<ns.a client:load />',
    '<p title=`${ns.a}` />',
    `{list.map((item) => <li>It's {item < 2 && <b>{ns.a}</b>}</li>)}`,
    '{show && <!-- two roots --><br><img src={ns.a}>}',
    '{show ? <><p>"</p></> : ns.a}',
    '<style define:vars={{ size: ns.a }}>p { color: red }</style>',
    '<pre is:raw>{ns.b}</pre>{ns.a}',
  ])('reads one member in %s', (markup) => {
    const facts = factsOf('.astro', '---', `import * as ns from './ns';`, '---', markup);
    expect(readsOf(facts, './ns')).toEqual(['a@4']);
  });

  it('takes a return, and a fence in a sample, as part of the frontmatter', () => {
    const facts = factsOf(
      '.astro',
      '---',
      'const sample = `',
      '---',
      '`;',
      `if (!sample) return Astro.redirect('/');`,
      'export const prerender = true, extra = 1;',
      '---',
    );
    expect(facts.error).toBeUndefined();
    expect(reportableExports(facts)).toEqual(['extra']);
  });

  it('gives each client script a scope of its own', () => {
    const facts = factsOf(
      '.astro',
      `<script>import * as ns from './a'; const run = (): void => ns.first();</script>`,
      `<script>import * as ns from './b'; ns.second();</script>`,
      '<script src="../menu.ts"></script><script is:inline src="/vendor.js"></script>',
    );
    expect([readsOf(facts, './a'), readsOf(facts, './b')]).toEqual([['first@1'], ['second@2']]);
    expect(
      facts.imports.flatMap(({ uses }) => uses).filter(({ owner }) => owner !== undefined),
    ).toEqual([]);
    expect(requiredSpecifiers(facts)).toEqual(['./a', './b', '../menu.ts']);
    expect(optionalSpecifiers(facts)).toEqual(['/vendor.js']);
  });
});
