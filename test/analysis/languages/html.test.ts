import { describe, expect, it } from 'vitest';
import { factsOf, optionalSpecifiers, readsOf, requiredSpecifiers } from '../../support/facts.ts';

describe('an HTML file', () => {
  it('follows local scripts and style sheets', () => {
    const facts = factsOf(
      '.html',
      '<!doctype html><SCRIPT TYPE=module SRC=/src/main.ts?v=2></SCRIPT>',
      `<script src="my%20lib.js"></script><link rel="stylesheet" href='./a.css'>`,
      '<link rel="icon" href="icon.png"><!-- <script src="old.js"></script> -->',
      '<script src="https://example.com/a.js"></script><script src="//example.com/b.js"></script>',
      '<script src="<%= bundle %>"></script><script src="%BASE_URL%/c.js"></script>',
      '<textarea><script src="sample.js"></script></textarea>',
    );
    expect(requiredSpecifiers(facts)).toEqual(['/src/main.ts']);
    expect(optionalSpecifiers(facts)).toEqual(['my lib.js', './a.css']);
  });

  it('reads inline modules, and leaves to an import map what it supplies', () => {
    const facts = factsOf(
      '.html',
      '<script type="importmap">{ "imports": { "three": "./vendor/three.js" } }</script>',
      `<script type="module">import 'three'; import * as app from './app.js';`,
      'app.start();</script>',
      `<script type="text/template">import './no.js'</script><script>{% broken %}</script>`,
    );
    expect(facts.error).toBeUndefined();
    expect(readsOf(facts, './app.js')).toEqual(['start@3']);
    expect(requiredSpecifiers(facts)).toEqual(['./app.js']);
    expect(optionalSpecifiers(facts)).toEqual(['three', './vendor/three.js']);
  });

  it('may read the members of a class', () => {
    expect(factsOf('.html', '<p (click)="save()">').propertyNames).toContain('save');
  });
});
