import type { Value } from '../../../project/config-files/value.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf, isEnabled, optionsOf } from '../support.ts';

export const vitePluginPwa: Tool = {
  name: 'vite-plugin-pwa',
  title: 'Vite PWA',
  docs: 'https://vite-pwa-org.netlify.app/guide/inject-manifest',
  packages: ['vite-plugin-pwa', '@vite-pwa/*'],
  implies: ['workbox-window', 'workbox-build'],
  ignore: ['dev-dist/**'],
  hosts: {
    vite: readCalls,
    astro: readCalls,
    *nuxt(config, context) {
      for (const base of [context, context.at([config.get('srcDir'), 'app'])])
        yield* readOptions(config.get('pwa'), base);
    },
  },
};

function* readCalls(config: Value, context: Context): Claims {
  for (const options of ['vite-plugin-pwa', '@vite-pwa/*'].flatMap((name) =>
    optionsOf(config, name),
  ))
    yield* readOptions(options, context.at(config.get('root')));
}

function* readOptions(options: Value, context: Context): Claims {
  if (isEnabled(options.get('pwaAssets'))) yield context.implies('@vite-pwa/assets-generator');
  yield context.entry(options.get('pwaAssets', 'config'));
  const strategy = options.get('strategies');
  if (strategy.isKnown && strategy.strings().every(({ text }) => text === 'generateSW')) return;
  yield context.production(options.get('injectManifest', 'swSrc'));
  for (const folder of foldersOf(options.get('srcDir'), 'public', context))
    yield folder.production(options.get('filename'), { default: 'sw.js' });
}
