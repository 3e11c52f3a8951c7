import { describe, expect, it } from 'vitest';
import { factsOf, readsOf, reportableExports, requiredSpecifiers } from '../../support/facts.ts';

const SCRIPT = `<script lang="ts">import * as ns from './ns'; import { one } from './one';</script>`;

describe('a Svelte file', () => {
  it.each([
    '{ns.a}',
    '<p title="x {ns.a ? "}" : `${{ y: 1 }.y}`}" />',
    '<p onclick={() => /[}"]/.test(ns.a)} />',
    '<p {...ns.a} />',
    '<ns.a />',
    '<p use:ns.a />',
    '<p transition:ns.a|local={{ delay: 1 }} />',
    '<p {@attach ns.a} />',
    '{#if x}{:else if ns.a}{:else}{/if}',
    '{#each ns.a as { id, ...rest }, index (id)}{/each}',
    '{#each [1] as const as item (ns.a(item))}{/each}',
    '{#each ns.a, index}{/each}',
    '{#await ns.a then { value }}{:catch error}{/await}',
    '{#snippet row<T>(cell: ns.a<T>)}{/snippet}',
    '{@const { size = 1 } = ns.a}',
    '{@render ns.a?.()}',
  ])('reads one member in %s', (markup) => {
    const facts = factsOf('.svelte', SCRIPT, markup);
    expect(readsOf(facts, './ns')).toEqual(['a@2']);
  });

  it.each([
    '{$one}',
    '{[...$one]}',
    '<p {one} />',
    '<p class:one />',
    '<input bind:one />',
    '{ ( one',
  ])('uses the import in %s', (markup) => {
    expect(readsOf(factsOf('.svelte', SCRIPT, markup), './one')).toEqual(['one@2']);
  });

  it('exports from the module script only', () => {
    const facts = factsOf(
      '.svelte',
      '<script context="module">export const shared = 1;</script>',
      '<script>export let title; let kind; export { kind as class }; $: size = title.length;</script>',
    );
    expect(facts.exports.map(({ name }) => name)).toEqual(['shared', 'default']);
    expect(reportableExports(facts)).toEqual(['shared']);
  });

  it('needs the type of its props exported', () => {
    const facts = factsOf(
      '.svelte',
      '<script module lang="ts">export type Props = { a: 1 }; export type Other = 1;</script>',
      '<script lang="ts">let { a: renamed = 1 }: Props = $props();</script>',
    );
    expect(reportableExports(facts)).toEqual(['Other']);
  });

  it('leaves the scripts in the head to the browser, and finds one that comes last', () => {
    const facts = factsOf(
      '.svelte',
      '<svelte:head><script src="/stats.js"></script></svelte:head><br><p>It\'s</p>',
      `{#await import('./Late.svelte')}{/await}`,
      `<script>import './last';</script>`,
    );
    expect(requiredSpecifiers(facts)).toEqual(['./last', './Late.svelte']);
  });
});
