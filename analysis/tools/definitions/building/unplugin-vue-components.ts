import type { Tool } from '../../tool.ts';
import { autoImports, foldersOf, inBundlers } from '../support.ts';
import { readDeclarations } from './unplugin-auto-import.ts';

/** The libraries that the built-in resolvers import components from. */
const RESOLVED: Record<string, string> = {
  AntDesignVueResolver: 'ant-design-vue',
  ArcoResolver: '@arco-design/web-vue',
  ElementPlusResolver: 'element-plus',
  ElementUiResolver: 'element-ui',
  HeadlessUiResolver: '@headlessui/vue',
  NaiveUiResolver: 'naive-ui',
  PrimeVueResolver: 'primevue',
  QuasarResolver: 'quasar',
  TDesignResolver: 'tdesign-vue*',
  VantResolver: 'vant',
  Vuetify3Resolver: 'vuetify',
  VueUseComponentsResolver: '@vueuse/components',
};

export const unpluginVueComponents: Tool = {
  name: 'unplugin-vue-components',
  title: 'unplugin-vue-components',
  docs: 'https://github.com/unplugin/unplugin-vue-components#configuration',
  packages: ['unplugin-vue-components'],
  *setup(context) {
    yield autoImports(['src/components/**/*.vue'], 'file', context);
    yield* readDeclarations('{,src/,types/,src/types/}components.d.ts', 'file', context);
  },
  hosts: inBundlers('unplugin-vue-components/*', function* (options, context) {
    const extensions = [
      'vue',
      ...options
        .get('extensions')
        .strings()
        .map(({ text }) => text),
    ];
    for (const folder of foldersOf(options.get('dirs'), 'src/components', context))
      yield autoImports(
        extensions.map((extension) => `**/*.${extension}`),
        'file',
        folder,
      );
    yield autoImports(
      options
        .get('globs')
        .strings()
        .map(({ text }) => text),
      'file',
      context,
    );
    yield* readDeclarations(options.get('dts'), 'file', context);
    const used = Object.entries(RESOLVED).filter(([name]) => options.callsNamed(name).length > 0);
    yield context.with({ isProduction: true }).implies(used.map(([, library]) => library));
  }),
};
