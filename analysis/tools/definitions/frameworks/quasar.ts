import { SCRIPT } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Tool } from '../../tool.ts';

const ALIASES = ['components', 'layouts', 'pages', 'assets', 'boot', 'stores'];

export const quasar: Tool = {
  name: 'quasar',
  title: 'Quasar',
  docs: 'https://quasar.dev/quasar-cli-vite/quasar-config-file',
  packages: ['@quasar/app', '@quasar/app-vite', '@quasar/app-webpack'],
  config: [`quasar.{config,conf}.${SCRIPT}`],
  production: [
    'src/App.vue',
    'src/css/quasar.variables.{scss,sass}',
    `src/{router,store,stores}/index.${SCRIPT}`,
    `src-pwa/{register-service-worker,custom-service-worker}.${SCRIPT}`,
    `src-ssr/{server,middlewares/*}.${SCRIPT}`,
    `src-electron/electron-{main,preload}.${SCRIPT}`,
    `src-bex/*.${SCRIPT}`,
  ],
  aliases: {
    src: 'src',
    app: '.',
    ...Object.fromEntries(ALIASES.map((name) => [name, `src/${name}`])),
  },
  virtual: ['#q-app', '#q-app/*'],
  ignore: ['.quasar/**', 'public/**'],
  implies: [
    'quasar',
    '@quasar/extras',
    'vue',
    'vue-router',
    'quasar-app-extension-*',
    '@quasar/quasar-app-extension-*',
  ],
  fields: { 'sourceFiles.*': 'production', 'build.alias': 'alias', 'build.vitePlugins': 'module' },
  *read(config, context) {
    for (const [key, dir] of [
      ['boot', 'src/boot'],
      ['css', 'src/css'],
    ] as const) {
      const names = config.get(key).or(config.get(key, 'path'));
      // A name that starts with `~` is in a package.
      const specifiers = rewrite(names, (name) =>
        name.startsWith('~') ? name.slice(1) : `./${dir}/${name}`,
      );
      yield context.modules(specifiers, { isProduction: true, isOptional: key === 'css' });
    }
    yield context.at('src-electron').production(config.get('electron', 'preloadScripts'));
  },
  commands: { quasar: {} },
};
