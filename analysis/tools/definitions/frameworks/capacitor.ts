import type { Tool } from '../../tool.ts';

/** The files in which `cap sync` lists the plugins that a native project links. */
const NATIVE_LISTS: Record<string, string[]> = {
  android: ['capacitor.settings.gradle'],
  ios: ['App/Podfile', 'App/CapApp-SPM/Package.swift'],
};
const INSTALLED = /node_modules\/((?:@[\w.-]+\/)?\w[\w.-]*)/g;

export const capacitor: Tool = {
  name: 'capacitor',
  title: 'Capacitor',
  docs: 'https://capacitorjs.com/docs/config',
  packages: ['@capacitor/cli', '@capacitor/core'],
  config: ['capacitor.config.{json,js,ts}'],
  fields: {
    includePlugins: 'module',
    'android.includePlugins': 'module',
    'ios.includePlugins': 'module',
  },
  *read(config, context) {
    if (!config.isSet) return;
    for (const [platform, lists] of Object.entries(NATIVE_LISTS)) {
      const native = context.at([config.get(platform, 'path'), platform]);
      const texts = lists.flatMap((path) => context.project.tree.text(native.path(path)) ?? []);
      // The native project is often generated, and left out of the repository.
      yield context.modules(`@capacitor/${platform}`, {
        isOptional: texts.length === 0,
        isProduction: true,
      });
      yield context.implies([...texts.join('\n').matchAll(INSTALLED)].map(([, name]) => name));
      if (native.dir !== context.dir) yield native.ignore('**');
    }
    const configured = config.get('plugins').keys();
    yield context.implies(
      configured.map(({ text }) => `@capacitor/${text.replace(/\B(?=[A-Z])/g, '-').toLowerCase()}`),
    );
  },
  commands: { cap: {}, capacitor: {} },
};
