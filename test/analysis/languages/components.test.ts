import { describe, expect, it } from 'vitest';
import { scanFiles } from '../../support/project.ts';

const IMPORTS = `import { Color } from './color'; import Card from './Card.EXT';`;

describe('a project of components', () => {
  it.each([
    [
      'vue',
      `<script setup lang="ts">${IMPORTS}</script><template><card :a="Color.Red" /></template>`,
    ],
    ['svelte', `<script lang="ts">${IMPORTS}</script><Card a={Color.Red} />`],
    ['astro', `---\n${IMPORTS}\n---\n<Card a={Color.Red} />`],
    ['mdx', `${IMPORTS}\n\n<Card a={Color.Red} />`],
  ])('in %s is judged by what its templates read', (extension, page) => {
    const findings = scanFiles({
      'package.json': {},
      'index.ts': `import './Page.${extension}';`,
      [`Page.${extension}`]: page.replace('EXT', extension),
      [`Card.${extension}`]: '',
      'color.ts': 'export enum Color { Red, Blue }',
    });
    expect(findings).toEqual(['unused-enum-member color.ts Color.Blue']);
  });

  it('uses packages from its styles', () => {
    const findings = scanFiles({
      'package.json': { dependencies: { sass: '1', theme: '1', idle: '1' } },
      'index.ts': `import './App.vue';`,
      'App.vue': `<style lang="scss">@use './base';</style>`,
      '_base.scss': `@use 'sass:math'; @use '~theme/colors';`,
    });
    expect(findings).toEqual(['unused-dependency package.json idle']);
  });
});
