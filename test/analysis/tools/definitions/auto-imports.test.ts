import { manifest, testCases } from '../../../support/project.ts';

const listing = (...names) =>
  manifest({ main: undefined, dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });
const view = (markup, script = '') =>
  `<script setup lang="ts">${script}</script><template>${markup}</template>`;
const nuxtConfig = (options = '{}') => `export default defineNuxtConfig(${options})`;
const BLANK = view('<p />');

testCases([
  [
    'nuxt: components and composables are used by name, or through #components and #imports',
    {
      ...listing('nuxt'),
      'nuxt.config.ts': nuxtConfig(),
      'app/pages/index.vue': view(
        '<LazyCartRow :a="useCart()" /><component :is="Badge" :b="price" />',
        `import { Badge } from '#components'; import { price } from '#imports'; const n: Sku = 1; log(n)`,
      ),
      'app/components/cart/Row.vue': BLANK,
      'app/components/Badge.vue': BLANK,
      'app/components/Old.vue': BLANK,
      'app/components/global/Note.vue': BLANK,
      'app/composables/cart.ts': 'export const useCart = () => 1; export const useOld = () => 2;',
      'app/utils/money.ts': 'export const price = 1;',
      'shared/types/sku.ts': 'export type Sku = number;',
      'server/api/cart.get.ts': `import { createError } from 'h3'; export default () => createError(open());`,
      'server/utils/db/open.ts': 'export const open = () => 1;',
    },
    ['unused-file app/components/Old.vue', 'unused-export app/composables/cart.ts useOld'],
  ],
  [
    'nuxt: layers, folders of its own, local modules and locales',
    {
      ...listing('nuxt', '@nuxtjs/i18n', '@nuxt/icon', '@iconify-json/ph'),
      'nuxt.config.ts': nuxtConfig(`{
        srcDir: 'web',
        extends: ['./base'],
        modules: ['@nuxt/icon', ['@nuxtjs/i18n', { langDir: 'lang' }], '~~/etc/track'],
        components: [{ path: '~/kit', prefix: 'Ui' }],
        imports: { dirs: ['hooks/**'] },
      }`),
      'web/app.vue': view('<UiKnob :a="useDeep()" :b="c" /><Shell />', `import { c } from '~/c'`),
      'web/c.ts': 'export const c = 1;',
      'web/kit/Knob.vue': BLANK,
      'web/hooks/a/b/deep.ts': 'export const useDeep = () => 1;',
      'web/plugins/a/helper.ts': 'export default 1;',
      'base/nuxt.config.ts': nuxtConfig(),
      'base/components/Shell.vue': BLANK,
      'base/layouts/default.vue': BLANK,
      'etc/track/index.ts': 'export default {};',
      'etc/track/runtime/plugin.ts': 'export default {};',
      'i18n/lang/fr.ts': 'export default {};',
    },
    ['unused-file web/plugins/a/helper.ts'],
  ],
  [
    'unplugin-vue-components and unplugin-auto-import: being on offer is not a use',
    {
      ...listing('vite', 'vue', 'vant', 'unplugin-vue-components', 'unplugin-auto-import'),
      'vite.config.ts': `import components from 'unplugin-vue-components/vite';
        import { VantResolver } from 'unplugin-vue-components/resolvers';
        import imports from 'unplugin-auto-import/vite';
        export default { plugins: [components({ dirs: ['kit'], resolvers: [VantResolver()] }), imports({ dirs: ['hooks'] })] }`,
      'components.d.ts': `export {}; declare module 'vue' { export interface GlobalComponents {
        Old: typeof import('./kit/Old.vue')['default'] } }`,
      'src/index.vue': view('<my-knob :a="useKnob()" />'),
      'kit/MyKnob.vue': BLANK,
      'kit/Old.vue': BLANK,
      'hooks/knob.ts': 'export const useKnob = () => 1;',
      'hooks/old.ts': 'export const useOld = () => 1;',
    },
    ['unused-file kit/Old.vue', 'unused-file hooks/old.ts'],
  ],
  [
    'sveltekit: what it generates is not missing',
    {
      ...listing('svelte', '@sveltejs/kit'),
      'svelte.config.js': 'export default {};',
      'vite.config.js': `import { sveltekit } from '@sveltejs/kit/vite'; export default { plugins: [sveltekit()] };`,
      'src/routes/+page.ts': `import type { PageLoad } from './$types';
        import { KEY } from '$env/static/public';
        import { find } from '$lib/find';
        import { gone } from '$lib/gone';
        export const load: PageLoad = () => find(KEY, gone);`,
      'src/lib/find.ts': 'export const find = () => 1;',
    },
    ['unresolved-import src/routes/+page.ts $lib/gone'],
  ],
]);
